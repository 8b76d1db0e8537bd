package io.igaroute.server;

import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.health.HealthCheck;
import com.codahale.metrics.health.HealthCheckRegistry;
import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.server.http.HttpHopper;
import io.igaroute.server.http.WriteGuard;
import io.igaroute.traffic.FeedStatus;
import io.igaroute.traffic.KafkaStatus;
import io.igaroute.traffic.Traffic;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Reports route times and the state of the traffic to Dropwizard. */
final class MeteredHopper extends HttpHopper {
    private static final Duration HANG_UP_CHECK_INTERVAL = Duration.ofSeconds(1);

    private final MetricRegistry metrics;

    MeteredHopper(MetricRegistry metrics, WriteGuard guard) {
        super(HANG_UP_CHECK_INTERVAL, guard);
        this.metrics = metrics;
    }

    /**
     * Times each route on a traffic profile, by algorithm. Only a request with a valid algorithm gets the hint {@code
     * traffic.version}, so clients cannot create timers with names of their own.
     */
    @Override
    public GHResponse route(GHRequest request) {
        long start = System.nanoTime();
        GHResponse response = super.route(request);
        if (response.getHints().has("traffic.version")) {
            String algorithm = request.getAlgorithm().isEmpty()
                    ? IGA
                    : request.getAlgorithm().toLowerCase(Locale.ROOT);
            metrics.timer("iga.route." + algorithm).update(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
        return response;
    }

    void reportTraffic(HealthCheckRegistry health) {
        Traffic traffic = getTraffic();
        metrics.registerGauge("traffic.version", () -> traffic.status().version());
        metrics.registerGauge("iga.drivers", this::countDrivers);
        metrics.registerGauge("traffic.updates", () -> traffic.status().updates());
        metrics.registerGauge("traffic.unmatched_rows", () -> traffic.status().unmatchedRows());
        metrics.registerGauge(
                "traffic.newest_reading_age_seconds",
                () -> traffic.status()
                        .newestReading()
                        .map(time -> Duration.between(time, Instant.now()).toSeconds())
                        .orElse(-1L));
        for (int i = 0; i < traffic.status().feeds().size(); i++) {
            int index = i;
            reportFeed(() -> traffic.status().feeds().get(index));
        }
        if (traffic.status().kafka().isPresent()) {
            reportKafka(() -> traffic.status().kafka().orElseThrow());
        }
        health.register("traffic-store", new HealthCheck() {
            @Override
            protected Result check() {
                try {
                    traffic.checkStore();
                    return Result.healthy();
                } catch (UncheckedIOException e) {
                    return Result.unhealthy(e.getMessage());
                }
            }
        });
    }

    private void reportFeed(Supplier<FeedStatus> feed) {
        String prefix = "traffic.feed." + feed.get().name();
        metrics.registerGauge(
                prefix + ".age_seconds",
                () -> feed.get().age().map(Duration::toSeconds).orElse(-1L));
        metrics.registerGauge(prefix + ".applied", () -> feed.get().applied());
        metrics.registerGauge(prefix + ".unmatched", () -> feed.get().unmatched());
        metrics.registerGauge(prefix + ".failures", () -> feed.get().failures());
        metrics.registerGauge(prefix + ".last_error", () -> feed.get().error().orElse(""));
    }

    private void reportKafka(Supplier<KafkaStatus> kafka) {
        metrics.registerGauge("traffic.kafka.connected", () -> kafka.get().connected() ? 1 : 0);
        metrics.registerGauge("traffic.kafka.lag_records", () -> kafka.get().lagRecords());
        metrics.registerGauge(
                "traffic.kafka.lag_seconds", () -> kafka.get().lag().toMillis() / 1000.0);
        metrics.registerGauge("traffic.kafka.topic_records", () -> kafka.get().topicRecords());
        metrics.registerGauge("traffic.kafka.error", () -> kafka.get().error().orElse(""));
    }
}
