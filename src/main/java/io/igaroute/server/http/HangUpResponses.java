package io.igaroute.server.http;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.HttpConnection;

/** Ends a request whose client has hung up. It sets no body, since Jersey logs a stack trace if writing one fails. */
public final class HangUpResponses implements ExceptionMapper<HangUpResponses.HangUpException> {
    /** The status by which nginx logs a hang-up. Here too it reaches only the request log. */
    private static final int CLIENT_CLOSED_REQUEST = 499;

    /** Thrown in place of further work for a client that has hung up. */
    public static final class HangUpException extends RuntimeException {}

    @Override
    public Response toResponse(HangUpException hangUp) {
        HttpVersion version = HttpConnection.getCurrentConnection()
                .getHttpChannel()
                .getRequest()
                .getHttpVersion();
        if (version == HttpVersion.HTTP_1_1) {
            return Response.status(CLIENT_CLOSED_REQUEST).build();
        }
        // An HTTP/1.0 client may have closed only its output, and still be reading.
        return Response.status(
                        Response.Status.BAD_REQUEST.getStatusCode(),
                        "The client closed its side of the connection. Keep it open, or use HTTP/1.1.")
                .build();
    }
}
