package io.igaroute.traffic.snapshot;

import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.Period;
import io.igaroute.network.Roads;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.learned.UsualTime;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.matching.MatchedStretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The traffic on every link at one version, as a stack of {@link Layer}s for each. Departures and expiries are
 * milliseconds since 1970. Immutable.
 */
public final class Snapshot {
    private static final Layer[] NONE = {};

    /**
     * A link's traffic at one instant.
     *
     * @param present with the live readings
     * @param usual without them; the same object as {@code present} if the link has no live readings, or no usual
     *     traffic that they could fade into
     */
    public record Conditions(LinkTraffic present, LinkTraffic usual) {
        @SuppressWarnings("ReferenceEquality")
        public boolean fades() {
            return present != usual;
        }
    }

    private final long version;
    private final DelayModel model;
    private final LocalWeek week;
    /** The layers of each link, oldest first. A copy of a link has none, and uses those of its original. */
    private final Layer[][] links;
    /** The links with at least one time-dependent layer. */
    private final BitSet timeDependent;

    private final int timeDependentLinks;
    private final Timeline timeline;
    private final @Nullable LearnedTimes learned;
    private final Estimates estimates;

    private Snapshot(
            long version,
            DelayModel model,
            LocalWeek week,
            Layer[][] links,
            BitSet timeDependent,
            Timeline timeline,
            @Nullable LearnedTimes learned,
            Estimates estimates) {
        this.learned = learned;
        this.estimates = estimates;
        this.version = version;
        this.model = model;
        this.week = week;
        this.links = links;
        this.timeDependent = timeDependent;
        int withReadings = estimates.equals(Estimates.NONE)
                ? timeDependent.cardinality()
                : (int) IntStream.range(0, links.length)
                        .filter(this::hasTimeDependentReadings)
                        .count();
        timeDependentLinks = Math.max(withReadings, learned == null ? 0 : learned.timedLinks());
        this.timeline = timeline;
    }

    public static Snapshot empty(DelayModel model, LocalWeek week) {
        Layer[][] links = new Layer[model.roads().linkCount()][];
        Arrays.fill(links, NONE);
        return new Snapshot(0, model, week, links, new BitSet(), Timeline.EMPTY, null, Estimates.NONE);
    }

    /** The same readings over these learned times. */
    public Snapshot over(@Nullable LearnedTimes times) {
        return new Snapshot(version, model, week, links, timeDependent, timeline, times, estimates);
    }

    /**
     * This snapshot with estimated volumes on the links that have no count. The earlier snapshot's estimates are reused
     * if the counts have not changed.
     */
    public Snapshot filled(Snapshot earlier) {
        return new Snapshot(
                version,
                model,
                week,
                links,
                timeDependent,
                timeline,
                learned,
                earlier.estimates.renewed(roads(), links));
    }

    /**
     * Whether the link's volume is an estimate. It never is if the link has learned times, or a volume of its own for
     * any time.
     */
    public boolean isEstimated(int link) {
        int original = roads().original(link);
        return estimates.covers(original)
                && (learned == null || !learned.covers(link))
                && (links[original].length == 0
                        || Estimates.volumes(links[original]).findAny().isEmpty());
    }

    private Layer[] layers(int link) {
        int original = roads().original(link);
        return isEstimated(link) ? estimates.under(original, links) : links[original];
    }

    public int estimatedLinks() {
        return (int) IntStream.range(0, links.length)
                .filter(link -> estimates.covers(link) && isEstimated(link))
                .count();
    }

    public Optional<LearnedTimes> learned() {
        return Optional.ofNullable(learned);
    }

    /**
     * A snapshot with these readings on top, the later over the earlier. {@code received} is false for the baseline,
     * whose readings are never live.
     */
    public Snapshot with(long newVersion, List<MatchedReading> readings, boolean received) {
        Map<Integer, List<Layer>> stacked = new HashMap<>();
        for (MatchedReading held : readings) {
            List<Layer> shared = List.of();
            for (MatchedStretch stretch : held.targets()) {
                List<Layer> layers =
                        Layer.of(held, stretch, received, roads().model().dailyCurve());
                if (!layers.equals(shared)) shared = layers;
                stacked.computeIfAbsent(stretch.link(), link -> new ArrayList<>(Arrays.asList(links[link])))
                        .addAll(shared);
            }
        }
        stacked.values().forEach(layers -> layers.sort(Comparator.comparing(layer -> !layer.isBorrowed())));
        return changed(newVersion, stacked);
    }

    /** This snapshot without the layers that have expired by {@code now}. */
    public Snapshot withoutExpired(long now) {
        if (now < timeline.firstExpiry()) return this;
        Map<Integer, List<Layer>> left = new HashMap<>();
        for (int link = 0; link < links.length; link++) {
            if (firstExpiry(links[link]) <= now) {
                left.put(
                        link,
                        Arrays.stream(links[link])
                                .filter(layer -> layer.expiresAt() > now)
                                .toList());
            }
        }
        return changed(version, left);
    }

    private Snapshot changed(long newVersion, Map<Integer, List<Layer>> layersByLink) {
        Layer[][] changed = links.clone();
        BitSet nowTimeDependent = (BitSet) timeDependent.clone();
        layersByLink.forEach((link, layers) -> {
            changed[link] = Layer.withoutHidden(layers);
            nowTimeDependent.set(link, Arrays.stream(changed[link]).anyMatch(Layer::isTimeDependent));
        });
        return new Snapshot(
                newVersion, model, week, changed, nowTimeDependent, new Timeline(changed), learned, Estimates.NONE);
    }

    public long version() {
        return version;
    }

    public Roads roads() {
        return model.roads();
    }

    public DelayModel model() {
        return model;
    }

    /** An unbounded period around an instant, in seconds since 1970, for {@link #conditions} to narrow. */
    public Period periodAround(double instant) {
        return new Period(instant, week);
    }

    /**
     * Whether a trip with this departure sees {@link #traffic} on every link, so that a static search is exact. Dates
     * that are over by then do not count, nor do those that begin more than a week later.
     */
    public boolean isStaticFor(long departure) {
        return (learned == null || learned.timedLinks() == 0)
                && departure < timeline.firstUncoveredExpiry()
                && !timeline.hasTimesBetween(departure / 1000.0, departure / 1000.0 + LocalWeek.SECONDS);
    }

    /** Whether a trip with this departure sees the same traffic as if no reading had a ttl. */
    public boolean nothingExpiredBy(long departure) {
        return departure < (timeDependentLinks == 0 ? timeline.firstUncoveredExpiry() : timeline.firstExpiry());
    }

    /** One departure that stands for all by which the same readings have expired. */
    public long departureLike(long departure) {
        return departure < timeline.firstExpiry() ? Long.MIN_VALUE : timeline.expiryAfter(departure) - 1;
    }

    public boolean hasLiveReadings() {
        return timeline.hasLiveLayers();
    }

    public boolean isTimeDependent(int link) {
        return hasTimeDependentReadings(link) || (learned != null && learned.hasTimes(link));
    }

    public boolean hasTimeDependentReadings(int link) {
        int original = roads().original(link);
        return timeDependent.get(original)
                || (isEstimated(link)
                        && timeDependent.get(estimates.reference(original))
                        && Estimates.volumes(links[estimates.reference(original)])
                                .anyMatch(Layer::isTimeDependent));
    }

    /** The link's learned time at the period's instant, or null if it has none or has any reading. */
    public @Nullable UsualTime learnedOnly(int link, Period period) {
        return learned == null || layers(link).length > 0 ? null : learned.at(link, period);
    }

    /** Whether nothing but volumes and closures is known of the link. */
    public boolean hasOnlyVolumes(int link) {
        for (Layer layer : layers(link)) {
            if (!(layer.effect() instanceof Effect.Volume || layer.effect() instanceof Effect.Closure)) return false;
        }
        return learned == null || !learned.hasTimes(link);
    }

    /** Whether any of the link's readings closes a part of it at some time. */
    public boolean mayClose(int link) {
        for (Layer layer : layers(link)) {
            if (layer.effect().mayClose()) return true;
        }
        return false;
    }

    /** Whether any of the link's readings has expired by this departure. */
    public boolean hasExpired(int link, long departure) {
        return firstExpiry(layers(link)) <= departure;
    }

    private static long firstExpiry(Layer[] layers) {
        long first = MatchedReading.NEVER;
        for (Layer layer : layers) first = Math.min(first, layer.expiresAt());
        return first;
    }

    /** The distinct times in {@code (after, until]} at which a reading of the link expires. */
    public LongStream expiriesWithin(int link, long after, long until) {
        return Arrays.stream(layers(link))
                .mapToLong(Layer::expiresAt)
                .filter(time -> time > after && time <= until)
                .distinct();
    }

    /** The traffic of the link's static readings, which is all its traffic unless it {@link #isTimeDependent}. */
    public LinkTraffic traffic(int link) {
        LinkTraffic traffic = LinkTraffic.UNKNOWN;
        for (Layer layer : layers(link)) {
            if (!layer.isTimeDependent()) {
                traffic = layer.over(traffic, null);
            }
        }
        return traffic;
    }

    /**
     * The link's traffic at the period's instant, for a trip with this departure. As a side effect, the period is
     * narrowed to the interval in which the result holds.
     */
    public Conditions conditions(int link, Period period, long departure) {
        Layer[] layers = layers(link);
        UsualTime learnedTime = learned == null ? null : learned.at(link, period);
        LinkTraffic usual = LinkTraffic.UNKNOWN.with(learnedTime);
        boolean fades = learnedTime != null;
        int firstLive = layers.length;
        for (int i = 0; i < layers.length; i++) {
            Layer layer = layers[i];
            if (layer.expiresAt() <= departure) continue;
            fades |= layer.isUsual();
            if (layer.live()) firstLive = Math.min(firstLive, i);
            if (!layer.live() && layer.validity().holds(period)) usual = layer.over(usual, period);
        }
        // Live layers lie over the usual traffic even if that was received later. Other later layers lie over them.
        LinkTraffic present = usual;
        for (int i = firstLive; i < layers.length; i++) {
            Layer layer = layers[i];
            if (layer.expiresAt() > departure
                    && !layer.isUsual()
                    && layer.validity().holds(period)) {
                present = layer.over(present, period);
            }
        }
        return new Conditions(present, fades ? usual : present);
    }

    /** Reports each link, copies included, whose layers or learned times differ from those in the earlier snapshot. */
    public void forEachChangeSince(Snapshot earlier, IntConsumer changed) {
        for (int link = 0; link < links.length; link++) {
            if (!Objects.equals(learned, earlier.learned) || !Arrays.equals(layers(link), earlier.layers(link))) {
                changed.accept(link);
            }
        }
    }

    public int linksWithTraffic() {
        return (int) IntStream.range(0, links.length)
                .filter(link -> links[link].length > 0
                        && (timeDependent.get(link) || !traffic(link).equals(LinkTraffic.UNKNOWN)))
                .count();
    }

    public int timeDependentLinks() {
        return timeDependentLinks;
    }

    /** Whether any link has learned times, or speeds, volumes or occupancies that repeat each week. */
    public boolean hasUsualTraffic() {
        return learned != null
                || timeDependent.stream()
                        .anyMatch(link -> Arrays.stream(links[link]).anyMatch(Layer::isUsual));
    }
}
