package io.igaroute.server.osrm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.igaroute.server.osrm.OsrmException.Code;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.jspecify.annotations.Nullable;

/** Makes Jetty take the URL of the largest table or route, and refuse a longer one in OSRM's format. */
final class LongUrls implements LifeCycle.Listener {
    /** Enough for a source and a destination with all the digits of a double, an index and a radius, percent-encoded. */
    private static final int BYTES_PER_POINT = 128;

    private static final int OTHER_BYTES = 8 << 10;
    private static final int MAX_BYTES = 4 << 20;

    private final int headerBytes;

    LongUrls(int maxPoints) {
        headerBytes = Math.min(MAX_BYTES, OTHER_BYTES + BYTES_PER_POINT * maxPoints);
    }

    @Override
    public void lifeCycleStarting(LifeCycle event) {
        if (!(event instanceof Server server)) return;
        for (Connector connector : server.getConnectors()) {
            if ("admin".equals(connector.getName())) continue;
            for (HttpConfiguration http : connector.getContainedBeans(HttpConfiguration.class)) {
                http.setRequestHeaderSize(Math.max(headerBytes, http.getRequestHeaderSize()));
            }
        }
        server.getBeans(ErrorHandler.class).forEach(server::removeBean);
        ErrorHandler errors = new UnreadRequests();
        errors.setShowStacks(false);
        server.setErrorHandler(errors);
    }

    /**
     * Words the errors of Jetty's parser. A request that fails there has no path yet, so all routes get this JSON in
     * place of HTML. Its {@code message} is where GraphHopper's clients look too.
     */
    private static final class UnreadRequests extends ErrorHandler {
        @Override
        public ByteBuffer badMessageError(int status, @Nullable String reason, HttpFields.Mutable fields) {
            String body =
                    status == HttpStatus.URI_TOO_LONG_414 || status == HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431
                            ? Code.TOO_BIG.json("The URL and the headers are longer than the server takes. Send fewer"
                                    + " coordinates, or give them as a polyline.")
                            : Code.INVALID_URL.json("The request is malformed: " + (reason == null ? status : reason));
            fields.put(HttpHeader.CONTENT_TYPE, OsrmFilter.JSON_TYPE);
            fields.put("Access-Control-Allow-Origin", "*");
            return ByteBuffer.wrap(body.getBytes(UTF_8));
        }
    }
}
