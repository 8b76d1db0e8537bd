package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_SERVICE;
import static io.igaroute.server.osrm.OsrmException.Code.INVALID_URL;
import static io.igaroute.server.osrm.OsrmException.Code.INVALID_VERSION;
import static io.igaroute.server.osrm.OsrmException.Code.NOT_IMPLEMENTED;
import static io.igaroute.table.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The decoded parts of {@code /SERVICE/v1/PROFILE[@DEPARTURE]/COORDINATES[.json][?OPTIONS]}.
 *
 * @param departure empty for now
 */
record OsrmUrl(String service, String profile, String departure, String coordinates, Options options) {
    private static final List<String> SERVICES = List.of("route", "table", "nearest");
    private static final List<String> OTHER_SERVICES = List.of("match", "trip", "tile");

    private static final Pattern START = Pattern.compile("/(?<service>\\w+)/(?<version>v\\d+)(?:/|$)");

    /** A departure may hold slashes. A polyline may hold question marks, which OSRM takes unescaped. */
    private static final Pattern REST = Pattern.compile(
            "(?<profile>[^?]+)/(?<coordinates>polyline6?\\([^)]*+\\)[^?/]*+|[^?/]++)(?:\\?(?<options>.*))?");

    /** Whether the path begins with a service and a version, as none of the server's other routes does. */
    static boolean isOsrm(String path) {
        return START.matcher(path).lookingAt();
    }

    /** @param target the path and the query, as they were sent */
    static OsrmUrl parse(String target) {
        Matcher start = START.matcher(target);
        if (!start.lookingAt()) throw malformed();
        String service = start.group("service");
        if (OTHER_SERVICES.contains(service)) {
            throw NOT_IMPLEMENTED.because("The " + service + " service is not supported. Choose from " + SERVICES);
        }
        if (!SERVICES.contains(service)) {
            throw INVALID_SERVICE.because("Unknown service " + quote(service) + ". Choose from " + SERVICES);
        }
        if (!start.group("version").equals("v1")) {
            throw INVALID_VERSION.because("Unknown version " + quote(start.group("version")) + ". Use v1");
        }
        Matcher rest = REST.matcher(target).region(start.end(), target.length());
        if (!rest.matches()) throw malformed();
        String[] profileAndDeparture = decode(rest.group("profile")).split("@", 2);
        String coordinates = decode(rest.group("coordinates"));
        if (coordinates.endsWith(".flatbuffers")) throw NOT_IMPLEMENTED.because("Only the format json is supported");
        return new OsrmUrl(
                service,
                profileAndDeparture[0],
                profileAndDeparture.length > 1 ? profileAndDeparture[1] : "",
                coordinates.replaceFirst("\\.json$", ""),
                options(rest.group("options") == null ? "" : rest.group("options")));
    }

    /** The last value of an option counts, since some clients let their users append to the options they send. */
    private static Options options(String query) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String option : query.split("&", -1)) {
            if (option.isEmpty()) continue;
            String[] nameAndValue = option.split("=", 2);
            values.put(decode(nameAndValue[0]), nameAndValue.length > 1 ? decode(nameAndValue[1]) : "");
        }
        return new Options(values);
    }

    /** Unlike in a form, a plus stands for itself, as in a departure's offset. */
    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw INVALID_URL.because("The URL has a % that two hexadecimal digits do not follow");
        }
    }

    private static OsrmException malformed() {
        return INVALID_URL.because("The URL must have the form /SERVICE/v1/PROFILE/LON,LAT;LON,LAT?OPTION=VALUE");
    }
}
