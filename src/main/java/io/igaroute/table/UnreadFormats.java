package io.igaroute.table;

import java.util.List;
import java.util.regex.Pattern;

/** Recognizes formats that users are likely to send but that are not supported, and refuses them with advice. */
public final class UnreadFormats {
    private record Format(Pattern start, String advice) {
        Format(String start, String advice) {
            this(Pattern.compile(start, Pattern.DOTALL), advice);
        }
    }

    private static final int MAX_SCANNED = 2_000;
    private static final List<Format> FORMATS = List.of(
            new Format("(?i)<(!doctype html|html)", "an HTML page. Use the address of the data itself"),
            new Format("(?i)<(?=[?!a-z]).*(datex2|d2LogicalModel)", "DATEX II XML. Convert it to GeoJSON or CSV"),
            new Format("<(?=[?!a-z]).*<kml", "KML, a kind of XML. Convert it to GeoJSON"),
            new Format("<(\\?xml|[\\w:]+( [^<>,;]*)?>\\s*<)", "XML. Ask its publisher for JSON, GeoJSON or CSV"),
            new Format("\\{.*\"(RWS|TRAFFIC_?ITEMS)\"\\s*:", "HERE's Traffic API v6. Use v7"),
            new Format("\\{.*\"tm\"\\s*:\\s*\\{", "TomTom's Incident Details v4. Use v5"),
            new Format("\\{.*\"geometryType\"\\s*:\\s*\"esri", "Esri JSON. Ask the service for f=geojson"),
            new Format("\\{.*\"type\"\\s*:\\s*\"Topology\"", "TopoJSON. Convert it to GeoJSON"),
            new Format("PAR1", "Parquet. Convert it to CSV"),
            new Format("SQLite format 3", "a GeoPackage or another SQLite database. Convert it to GeoJSON or CSV"),
            new Format("%PDF", "a PDF. Ask its publisher for the table as CSV"),
            new Format(
                    ".{0,40}[\\x00-\\x08\\x0e-\\x19]",
                    "binary data, such as a shapefile, a vector tile or Protocol Buffers. Convert it to GeoJSON or CSV"));

    private UnreadFormats() {}

    public static void refuse(String preview) {
        String start =
                preview.substring(0, Math.min(MAX_SCANNED, preview.length())).stripLeading();
        for (Format format : FORMATS) {
            if (format.start().matcher(start).lookingAt()) {
                throw new InputException("the input is in a format that is not read: " + format.advice());
            }
        }
    }
}
