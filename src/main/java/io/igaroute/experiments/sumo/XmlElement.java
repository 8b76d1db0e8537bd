package io.igaroute.experiments.sumo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The element at which a reader of one of SUMO's files stands. SUMO keeps all its data in attributes. */
public final class XmlElement {
    private final XMLStreamReader reader;

    private XmlElement(XMLStreamReader reader) {
        this.reader = reader;
    }

    /** Visits each element of a file in document order. An element is valid only during its visit. */
    public static void forEach(Path file, Consumer<XmlElement> visitor) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            forEach(in, visitor);
        }
    }

    public static void forEach(InputStream in, Consumer<XmlElement> visitor) throws IOException {
        try {
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            XmlElement element = new XmlElement(factory.createXMLStreamReader(in));
            while (element.reader.hasNext()) {
                if (element.reader.next() == XMLStreamConstants.START_ELEMENT) visitor.accept(element);
            }
        } catch (XMLStreamException e) {
            throw new IOException("A file of SUMO cannot be read: " + e.getMessage(), e);
        }
    }

    public String name() {
        return reader.getLocalName();
    }

    /** An attribute's value; empty if the element lacks it. */
    public String text(String attribute) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, attribute), "");
    }

    /** An attribute's value; NaN if the element lacks it. */
    public double number(String attribute) {
        String text = text(attribute);
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }
}
