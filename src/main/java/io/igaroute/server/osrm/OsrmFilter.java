package io.igaroute.server.osrm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.jackson.MultiException;
import io.dropwizard.core.setup.Environment;
import io.igaroute.server.http.CompareResource;
import io.igaroute.server.http.HangUpResponses;
import io.igaroute.server.http.HttpHopper;
import io.igaroute.server.osrm.OsrmException.Code;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers the requests of OSRM's API, and passes all others on to Jersey. It reads the URL as it was sent, because
 * JAX-RS would take the semicolons between coordinates for matrix parameters.
 */
public final class OsrmFilter implements Filter {
    static final String JSON_TYPE = "application/json; charset=UTF-8";

    private static final Logger LOG = LoggerFactory.getLogger(OsrmFilter.class);
    private static final ObjectMapper JSON = new ObjectMapper().disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);
    private static final String METHODS = "GET, HEAD, OPTIONS";

    private final HttpHopper hopper;
    private final List<String> snapPreventions;

    public OsrmFilter(HttpHopper hopper, GraphHopperConfig config) {
        this.hopper = hopper;
        snapPreventions = CompareResource.defaultSnapPreventions(config);
    }

    /** A filter on a servlet's name runs after those on URL patterns, and so after the one for CORS. */
    public static void register(HttpHopper hopper, GraphHopperConfig config, Environment environment) {
        environment
                .servlets()
                .addFilter("osrm", new OsrmFilter(hopper, config))
                .addMappingForServletNames(EnumSet.of(DispatcherType.REQUEST), true, "jersey");
        environment
                .lifecycle()
                .addEventListener(new LongUrls(Math.max(hopper.getMaxPoints(), hopper.getMaxMatrixPoints())));
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        HttpServletResponse response = (HttpServletResponse) servletResponse;
        String root = request.getContextPath() + request.getServletPath();
        String path = request.getRequestURI().startsWith(root)
                ? request.getRequestURI().substring(root.length())
                : "";
        if (!OsrmUrl.isOsrm(path)) {
            chain.doFilter(request, response);
            return;
        }
        switch (request.getMethod()) {
            case "GET", "HEAD" ->
                respond(request.getQueryString() == null ? path : path + "?" + request.getQueryString(), response);
            case "OPTIONS" -> response.setHeader(HttpHeaders.ALLOW, METHODS);
            default -> {
                response.setHeader(HttpHeaders.ALLOW, METHODS);
                refuse(HttpServletResponse.SC_METHOD_NOT_ALLOWED, Code.INVALID_URL.json("Use GET"), response);
            }
        }
    }

    private void respond(String target, HttpServletResponse response) throws IOException {
        try {
            write(answer(OsrmUrl.parse(target)), response);
        } catch (OsrmException e) {
            refuse(HttpServletResponse.SC_BAD_REQUEST, e.json(), response);
        } catch (WebApplicationException busy) {
            Response stock = busy.getResponse();
            response.setHeader(HttpHeaders.RETRY_AFTER, stock.getHeaderString(HttpHeaders.RETRY_AFTER));
            String message =
                    ((MultiException) stock.getEntity()).getErrors().get(0).getMessage();
            refuse(stock.getStatus(), Code.SERVER_BUSY.json(message), response);
        } catch (HangUpResponses.HangUpException e) {
            Response.StatusType status = new HangUpResponses().toResponse(e).getStatusInfo();
            response.setStatus(status.getStatusCode());
            // A client of HTTP/1.0 may still be reading.
            if (status.getStatusCode() == HttpServletResponse.SC_BAD_REQUEST) {
                refuse(status.getStatusCode(), Code.INVALID_URL.json(status.getReasonPhrase()), response);
            }
        } catch (RuntimeException e) {
            if (response.isCommitted()) throw e;
            LOG.error("An OSRM request failed", e);
            String body = Code.INTERNAL_ERROR.json("The request failed. The server's log says why.");
            refuse(HttpServletResponse.SC_INTERNAL_SERVER_ERROR, body, response);
        }
    }

    private Answer answer(OsrmUrl url) {
        Query query = Query.check(url, hopper, snapPreventions);
        return switch (url.service()) {
            case "route" -> RouteService.answer(hopper, query, url.options());
            case "table" -> TableService.answer(hopper, query, url.options());
            default -> NearestService.answer(hopper, query, url.options());
        };
    }

    /**
     * Streams the answer. VROOM cannot read chunks, but it sends {@code Connection: close}, and Jetty then ends the body
     * by closing the connection instead.
     */
    private static void write(Answer answer, HttpServletResponse response) throws IOException {
        response.setContentType(JSON_TYPE);
        // It is not closed after a failure, which would complete the JSON.
        JsonGenerator json = JSON.createGenerator(response.getOutputStream());
        json.writeStartObject();
        json.writeStringField("code", "Ok");
        answer.writeFields(json);
        json.writeEndObject();
        json.close();
    }

    private static void refuse(int status, String body, HttpServletResponse response) throws IOException {
        response.resetBuffer();
        response.setStatus(status);
        response.setContentType(JSON_TYPE);
        response.getOutputStream().write(body.getBytes(UTF_8));
    }
}
