package io.igaroute.server.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.table.InputException;
import io.igaroute.table.InputTooLargeException;
import io.igaroute.traffic.FeedStatus;
import io.igaroute.traffic.ReadOptions;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Traffic;
import io.igaroute.traffic.TrafficStatus;
import io.igaroute.traffic.UnconfirmedWriteException;
import io.igaroute.traffic.UpdateReport;
import io.igaroute.traffic.formats.ReadingWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code /traffic}: lists and changes the received readings, and reports the status. */
@Path("traffic")
@Produces(MediaType.APPLICATION_JSON)
public final class TrafficResource {
    private static final Logger LOG = LoggerFactory.getLogger(TrafficResource.class);
    private static final MediaType CSV = new MediaType("text", "csv", "utf-8");

    private static final ObjectMapper JSON = new ObjectMapper();

    private final IgaHopper hopper;
    private final Traffic traffic;
    private final WriteGuard guard;

    public TrafficResource(IgaHopper hopper, WriteGuard guard) {
        this.hopper = hopper;
        traffic = hopper.getTraffic();
        this.guard = guard;
    }

    private interface Write {
        UpdateReport apply(Traffic target, RequestBody body) throws IOException;
    }

    @POST
    public Response merge(@Context HttpServletRequest servlet, @Context ContainerRequestContext request) {
        return write(servlet, request, (target, body) -> target.merge(body.stream()));
    }

    @PUT
    public Response replace(@Context HttpServletRequest servlet, @Context ContainerRequestContext request) {
        return write(servlet, request, (target, body) -> target.replace(body.stream()));
    }

    @DELETE
    public Response withdraw(@Context HttpServletRequest servlet, @Context ContainerRequestContext request) {
        return write(
                servlet,
                request,
                (target, body) ->
                        body.isEmpty() ? clear(target, declaresFile(servlet)) : target.withdraw(body.stream()));
    }

    /**
     * Whether a request has the headers of an uploaded file: a length or chunks, and a content type. JSON does not
     * count, because many clients declare it on every request, and an empty body is not JSON.
     */
    private static boolean declaresFile(HttpServletRequest request) {
        String type = request.getContentType();
        boolean framed = request.getContentLengthLong() >= 0 || request.getHeader("Transfer-Encoding") != null;
        return framed && type != null && !type.toLowerCase(Locale.ROOT).contains("json");
    }

    private static UpdateReport clear(Traffic target, boolean emptyFile) {
        UpdateReport report = target.clear();
        if (!emptyFile) return report;
        String warning =
                "the body is an empty file, which counts as no body and so withdraws all readings; to withdraw none, send []";
        return new UpdateReport(report.version(), 0, List.of(), List.of(warning));
    }

    /** Forgets the routes that this server has given to drivers with a {@code vehicle_id}. */
    @DELETE
    @Path("drivers")
    public Response forgetDrivers(@Context HttpServletRequest servlet, @Context ContainerRequestContext request) {
        return refusal(servlet, request)
                .orElseGet(() ->
                        Response.ok(Map.of("forgotten", hopper.forgetDrivers())).build());
    }

    private Optional<Response> refusal(HttpServletRequest servlet, ContainerRequestContext request) {
        return guard.objection(servlet.getRemoteAddr(), request.getHeaders())
                .map(objection -> guard.needsToken()
                        ? ErrorResponses.of(Response.Status.UNAUTHORIZED, objection)
                                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                                .build()
                        : ErrorResponses.of(Response.Status.FORBIDDEN, objection)
                                .build());
    }

    private Response write(HttpServletRequest servlet, ContainerRequestContext request, Write write) {
        Optional<Response> refusal = refusal(servlet, request);
        if (refusal.isPresent()) return refusal.get();
        try {
            Traffic target = view(request.getUriInfo().getQueryParameters());
            UpdateReport report = write.apply(target, RequestBody.of(request));
            ObjectNode json = JSON.valueToTree(report);
            if (!request.getUriInfo().getQueryParameters().containsKey("shapes")) json.remove("shapes");
            return Response.ok(json).build();
        } catch (InputTooLargeException e) {
            return ErrorResponses.of(Response.Status.REQUEST_ENTITY_TOO_LARGE, e.getMessage())
                    .build();
        } catch (InputException e) {
            return ErrorResponses.of(Response.Status.BAD_REQUEST, e.getMessage())
                    .build();
        } catch (IOException e) {
            return ErrorResponses.of(Response.Status.BAD_REQUEST, "The body could not be read: " + e.getMessage())
                    .build();
        } catch (UncheckedIOException e) {
            boolean unconfirmed = e instanceof UnconfirmedWriteException;
            String message = unconfirmed ? e.getMessage() : "Nothing was changed, because " + e.getMessage();
            LOG.warn(message);
            return ErrorResponses.unwritten(message, unconfirmed);
        }
    }

    /** The traffic as a write's URL parameters configure it. Strict, because a misspelt dry run would be a real one. */
    private Traffic view(MultivaluedMap<String, String> parameters) {
        Traffic view = traffic;
        ReadOptions options = ReadOptions.NONE;
        for (Map.Entry<String, List<String>> parameter : parameters.entrySet()) {
            String name = parameter.getKey();
            String value = String.join(",", parameter.getValue());
            if (ReadOptions.NAMES.contains(name)) {
                options = options.with(name, value);
            } else if (name.equals("source")) {
                view = view.source(value);
            } else if (!name.matches("dry_run|shapes") || !value.matches("(?i)true|false|")) {
                throw new InputException(
                        "The parameters of a write are dry_run and shapes, which are true or false, source, and "
                                + String.join(", ", ReadOptions.NAMES));
            } else if (!value.equalsIgnoreCase("false")) {
                view = name.equals("shapes") ? view.withShapes() : view.dryRun();
            }
        }
        return view.with(options);
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, "text/csv"})
    public Response readings(
            @QueryParam("format") @Nullable String format,
            @QueryParam("source") @Nullable String source,
            @Context HttpHeaders headers) {
        if (format != null && !format.matches("csv|json")) {
            throw ErrorResponses.badRequest("format must be csv or json");
        }
        MediaType accepted = headers.getAcceptableMediaTypes().get(0);
        List<Reading> readings = (source == null ? traffic : traffic.source(source)).readings();
        if (format == null ? accepted.getSubtype().equals("csv") : format.equals("csv")) {
            return Response.ok((StreamingOutput) out -> ReadingWriter.writeCsv(readings, out), CSV)
                    .build();
        }
        return Response.ok((StreamingOutput) out -> ReadingWriter.writeJson(readings, out), MediaType.APPLICATION_JSON)
                .build();
    }

    @GET
    @Path("status")
    public ObjectNode status() {
        TrafficStatus status = traffic.status();
        ObjectNode json = JSON.createObjectNode()
                .put("version", status.version())
                .put("readings", status.readings())
                .put("baseline_readings", status.baselineReadings())
                .put("links", status.links())
                .put("links_with_traffic", status.linksWithTraffic())
                .put("signals", status.signals())
                .put("guide_fresh", status.guideFresh())
                .put(
                        "newest_reading",
                        status.newestReading().map(Instant::toString).orElse(null))
                .put("file_error", status.fileError().orElse(null))
                .put("learned_links", status.learnedLinks())
                .put("learned_error", status.learnedError().orElse(null))
                .put("estimated_links", status.estimatedLinks())
                .put("drivers", hopper.countDrivers())
                .put("needs_token", guard.needsToken());
        ArrayNode feeds = json.putArray("feeds");
        for (FeedStatus feed : status.feeds()) {
            feeds.addObject()
                    .put("name", feed.name())
                    .put("age_seconds", feed.age().map(Duration::toSeconds).orElse(null))
                    .put("applied", feed.applied())
                    .put("unmatched", feed.unmatched())
                    .put("failures", feed.failures())
                    .put("last_error", feed.error().orElse(null));
        }
        json.putNull("kafka");
        status.kafka()
                .ifPresent(kafka -> json.putObject("kafka")
                        .put("topic", kafka.topic())
                        .put("connected", kafka.connected())
                        .put("lag_records", kafka.lagRecords())
                        .put("lag_seconds", kafka.lag().toMillis() / 1000.0)
                        .put("topic_records", kafka.topicRecords())
                        .put("error", kafka.error().orElse(null)));
        return json;
    }
}
