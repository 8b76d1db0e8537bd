package io.igaroute.traffic.feeds;

import io.igaroute.table.InputException;
import io.igaroute.table.Numbers;
import io.igaroute.traffic.formats.Page;
import io.igaroute.traffic.formats.Paging;
import io.igaroute.traffic.formats.PublisherMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A feed's {@code url}. It follows redirects and pages on the same server, all within the feed's timeout. */
final class HttpSource implements FeedSource {
    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Page NO_CONTENT = new Page(List.of(), Paging.NONE, 0, 0, 0);

    private final FeedSettings feed;
    private final Clock clock;
    private final long maxBytes;
    private @Nullable HttpClient client;
    private volatile @Nullable InputStream openBody;

    /**
     * The conditional headers for the last whole answer, by the URL that sent it. Empty if it had several pages, since
     * an unchanged first page says nothing about the others.
     */
    private Map<URI, Map<String, String>> conditions = Map.of();

    /** The limit is on the unpacked size of all pages of an answer. */
    HttpSource(FeedSettings feed, Clock clock, long maxBytes) {
        this.feed = feed;
        this.clock = clock;
        this.maxBytes = maxBytes;
    }

    @Override
    public Optional<List<String>> fetch(PageReader reader) throws IOException, InterruptedException {
        long deadlineNanos = System.nanoTime() + feed.timeout().toNanos();
        PageSequence sequence = new PageSequence(feed.address(), maxBytes);
        Set<String> warnings = new LinkedHashSet<>();
        URI url = feed.address();
        while (true) {
            boolean isFirst = sequence.pages() == 0;
            HttpResponse<InputStream> response;
            Page page;
            try {
                response = get(url, isFirst ? conditions : Map.of(), deadlineNanos);
                if (response.statusCode() == 304 && isFirst && conditions.containsKey(response.uri())) {
                    response.body().close();
                    return Optional.empty();
                }
                page = read(response, reader, deadlineNanos);
            } catch (FeedException | InputException e) {
                if (isFirst) throw e;
                throw new FeedException(
                        "on page " + (sequence.pages() + 1) + ", " + e.getMessage(),
                        e instanceof FeedException failure ? failure.retryAfter : Duration.ZERO);
            }
            warnings.addAll(page.warnings());
            ResponseHeaders headers = new ResponseHeaders(response.headers());
            Optional<URI> next =
                    feed.followPages() ? sequence.next(response.uri(), page, headers.nextLink()) : Optional.empty();
            if (next.isEmpty()) {
                boolean cacheable = isFirst && !headers.conditions().isEmpty();
                conditions = cacheable ? Map.of(response.uri(), headers.conditions()) : Map.of();
                return Optional.of(List.copyOf(warnings));
            }
            url = next.get();
        }
    }

    /** Returns the first response that is not a redirect. The caller must close its body. */
    private HttpResponse<InputStream> get(URI first, Map<URI, Map<String, String>> conditionsByUrl, long deadlineNanos)
            throws IOException, InterruptedException {
        URI url = first;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpResponse<InputStream> response = send(url, conditionsByUrl.getOrDefault(url, Map.of()), deadlineNanos);
            if (!REDIRECTS.contains(response.statusCode())) return response;
            response.body().close();
            String location = new ResponseHeaders(response.headers())
                    .location()
                    .orElseThrow(() -> new FeedException(
                            "it redirects with status " + response.statusCode() + ", but gives no Location"));
            url = Urls.resolveOnSameServer(url, location, "it redirects to");
        }
        throw new FeedException("it redirects more than " + MAX_REDIRECTS + " times");
    }

    private HttpResponse<InputStream> send(URI url, Map<String, String> conditionalHeaders, long deadlineNanos)
            throws IOException, InterruptedException {
        if (client == null) {
            client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        }
        long remainingNanos = deadlineNanos - System.nanoTime();
        if (remainingNanos <= 0) throw timedOut();
        // The client's timer may fire a millisecond early, and a body that it cuts off would not count as late.
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(Duration.ofNanos(remainingNanos).plusMillis(2))
                .header("Accept-Encoding", "gzip")
                .header("User-Agent", "graphhopper-iga");
        feed.headers().forEach(request::setHeader);
        conditionalHeaders.forEach(request::setHeader);
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        } catch (HttpTimeoutException e) {
            throw timedOut();
        } catch (ConnectException e) {
            throw new FeedException("its server cannot be reached");
        }
    }

    /** The client's own timeout ends with the headers, so a watchdog closes a body that takes too long. */
    private Page read(HttpResponse<InputStream> response, PageReader reader, long deadlineNanos) throws FeedException {
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                () -> close(response.body()),
                CompletableFuture.delayedExecutor(
                        deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS, Runnable::run));
        try (InputStream body = response.body()) {
            openBody = body;
            return switch (response.statusCode()) {
                case 200, 203 -> reader.read(body);
                case 204 -> NO_CONTENT;
                case 206 ->
                    throw new FeedException("it answered with status 206, which is only a part of the document");
                default -> throw refusal(response);
            };
        } catch (FeedException e) {
            throw e;
        } catch (IOException e) {
            throw System.nanoTime() - deadlineNanos >= 0 ? timedOut() : new FeedException("its answer was cut short");
        } finally {
            watchdog.cancel(false);
        }
    }

    private FeedException refusal(HttpResponse<InputStream> response) {
        String message = PublisherMessage.read(response.body());
        return new FeedException(
                "it answered with status " + response.statusCode() + (message.isEmpty() ? "" : ": " + message),
                new ResponseHeaders(response.headers()).retryAfter(clock.instant()));
    }

    private FeedException timedOut() {
        return new FeedException(
                "it gave no whole answer within " + Numbers.plain(feed.timeout().toMillis() / 1000.0) + " s");
    }

    @Override
    public void abort() {
        InputStream body = openBody;
        if (body != null) close(body);
    }

    private static void close(InputStream body) {
        try {
            body.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
