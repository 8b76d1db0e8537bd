package io.igaroute.learning.logs;

import io.igaroute.clock.TimeText;
import io.igaroute.clock.Validity;
import io.igaroute.learning.logs.TraceId.Scope;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import java.io.Reader;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the track points of a GPX file. A recorder may run all day, so each track is later split at stops and gaps. */
final class GpxTracks {
    private GpxTracks() {}

    static void read(LogFile file, Reader reader) {
        // GPX defines its times as UTC, with or without a Z.
        TimeText times = file.times(ZoneOffset.UTC, null);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(reader);
            if (xml.nextTag() != XMLStreamConstants.START_ELEMENT
                    || !xml.getLocalName().equals("gpx")) {
                throw new InputException("it is XML, but not GPX");
            }
            for (int track = 0; xml.hasNext(); ) {
                if (xml.next() != XMLStreamConstants.START_ELEMENT) continue;
                if (xml.getLocalName().equals("trk")) track++;
                if (!xml.getLocalName().equals("trkpt")) continue;
                Row point = point(xml);
                try {
                    file.sink()
                            .fix(
                                    new TraceId(Scope.RECORDER, String.valueOf(track), ""),
                                    LogRows.fix(point, Validity.seconds(point.read("time", times::instant))));
                } catch (InputException e) {
                    file.unreadable(e.getMessage());
                }
            }
        } catch (XMLStreamException e) {
            // A recorder that loses power leaves a truncated file. The points before the break are kept.
            file.unreadable((e.getLocation() == null
                            ? "at its start"
                            : "line " + e.getLocation().getLineNumber()) + ": the XML is broken from there on");
        }
    }

    private static Row point(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> cells = new HashMap<>();
        long line = xml.getLocation().getLineNumber();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            cells.put(xml.getAttributeLocalName(i), Row.clean(xml.getAttributeValue(i)));
        }
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("trkpt")) {
            if (xml.isStartElement() && xml.getLocalName().equals("time")) {
                cells.putIfAbsent("time", Row.clean(xml.getElementText()));
            }
        }
        return new Row(line, cells, false);
    }
}
