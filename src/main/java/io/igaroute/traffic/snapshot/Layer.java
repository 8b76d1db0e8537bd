package io.igaroute.traffic.snapshot;

import io.igaroute.clock.DailyCurve;
import io.igaroute.clock.Period;
import io.igaroute.clock.Validity;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.matching.MatchedStretch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of one reading on a stretch of a link. A link's traffic at an instant is the stack of its layers that are
 * valid then, the later over the earlier.
 *
 * @param from where the stretch begins, as a fraction of the link
 * @param to where it ends
 * @param expiresAt trips that leave at or after this time, in milliseconds since 1970, do not see the layer
 * @param live whether the layer is one of the received {@link LiveValues}, which fade into the usual traffic
 */
record Layer(Effect effect, float from, float to, Validity validity, long expiresAt, boolean live) {
    /** {@code closed} comes first, so that a row which opens a road and gives it a speed of 0 leaves it closed. */
    private static final List<Value> IN_ORDER = List.of(
            Value.CLOSED,
            Value.DAILY_VOLUME,
            Value.TWO_WAY_DAILY_VOLUME,
            Value.DELAY,
            Value.VOLUME,
            Value.TWO_WAY_VOLUME,
            Value.OCCUPANCY,
            Value.SPEED,
            Value.CAPACITY,
            Value.CYCLE,
            Value.GREEN);

    /** The layers of a reading on one of its stretches. {@code received} is false for the baseline. */
    static List<Layer> of(MatchedReading held, MatchedStretch stretch, boolean received, DailyCurve curve) {
        Reading reading = held.reading();
        List<Layer> layers = new ArrayList<>(1);
        for (Value value : IN_ORDER) {
            boolean given = reading.has(value)
                    || (value == Value.SPEED && reading.typicalWeek().isPresent());
            if (!given || !stretch.scope().covers(value)) continue;
            boolean wholeLink = value != Value.SPEED && value != Value.CLOSED && value != Value.DELAY;
            layers.add(new Layer(
                    effect(reading, value, stretch, curve),
                    wholeLink ? 0 : stretch.from(),
                    wholeLink ? 1 : stretch.to(),
                    reading.validity(),
                    held.expiresAt(),
                    received && LiveValues.isLive(held, value)));
        }
        return layers;
    }

    private static Effect effect(Reading reading, Value value, MatchedStretch stretch, DailyCurve curve) {
        float twoWayShare = stretch.twoWayShare();
        double number = reading.number(value);
        return switch (value) {
            case CLOSED -> new Effect.Closure(number == 1);
            case SPEED ->
                reading.has(value)
                        ? new Effect.Speed(number)
                        : new Effect.TypicalSpeeds(reading.typicalWeek().orElseThrow());
            case DELAY ->
                new Effect.Delay(number / ((Place.Line) reading.place()).shape().meters());
            case VOLUME -> new Effect.HourlyVolume(number);
            case TWO_WAY_VOLUME -> new Effect.HourlyVolume(number * twoWayShare);
            case DAILY_VOLUME -> new Effect.DailyVolume(number, curve);
            case TWO_WAY_DAILY_VOLUME -> new Effect.DailyVolume(number * twoWayShare, curve);
            case OCCUPANCY ->
                new Effect.Occupancy(
                        new LinkTraffic.Occupancy(
                                number,
                                LinkTraffic.or(
                                        reading.number(Value.VOLUME),
                                        reading.number(Value.TWO_WAY_VOLUME) * twoWayShare)),
                        stretch.scope() == MatchedStretch.Scope.VOLUME_AND_OCCUPANCY);
            case CAPACITY -> new Effect.Capacity(number);
            case CYCLE -> new Effect.Cycle(number);
            case GREEN -> new Effect.Green(number);
            case TTL -> throw new IllegalArgumentException("A ttl has no effect on a link");
        };
    }

    boolean isTimeDependent() {
        return effect.followsWeek() || !validity.isAlways();
    }

    /** Whether the layer is usual traffic: a speed, volume or occupancy that repeats each week. Live traffic fades into it. */
    boolean isUsual() {
        Value kind = effect.kind();
        return effect.followsWeek()
                || (validity.isWeekly() && (kind == Value.SPEED || kind == Value.VOLUME || kind == Value.OCCUPANCY));
    }

    /** Whether the layer is an occupancy from another link, which lies beneath the link's own however late it came. */
    boolean isBorrowed() {
        return effect instanceof Effect.Occupancy occupancy && occupancy.borrowed();
    }

    Layer with(Effect other) {
        return new Layer(other, from, to, validity, expiresAt, live);
    }

    /** The traffic with this layer on top. The period may be null unless the layer is time-dependent. */
    LinkTraffic over(LinkTraffic traffic, @Nullable Period period) {
        return effect.over(traffic, from, to, period);
    }

    private boolean opens() {
        return effect instanceof Effect.Closure closure && !closure.closed();
    }

    /**
     * On a link whose layers are all static: whether this layer overrides an earlier one on its whole stretch, and
     * until that expires. Opening a road also lifts speeds of 0, so a later closure does not override it.
     */
    boolean covers(Layer earlier) {
        return effect.kind() == earlier.effect.kind()
                && (opens() || !earlier.opens())
                && from <= earlier.from
                && to >= earlier.to
                && expiresAt >= earlier.expiresAt;
    }

    /** Of two layers in the same slot, the later overrides the earlier, whatever other layers the link has. */
    private record Slot(Value kind, boolean opens, float from, float to, Validity validity, boolean live) {}

    private Slot slot(Validity times) {
        return new Slot(effect.kind(), opens(), from, to, times, live);
    }

    /** Drops each layer that no trip can see, because a later one overrides it until it expires. */
    static Layer[] withoutHidden(List<Layer> layers) {
        if (layers.size() == 1) return layers.toArray(Layer[]::new);
        Map<Slot, Long> hiddenUntil = new HashMap<>();
        Map<Slot, Long> hiddenAtAllTimesUntil = new HashMap<>();
        Deque<Layer> kept = new ArrayDeque<>(layers.size());
        for (int i = layers.size() - 1; i >= 0; i--) {
            Layer layer = layers.get(i);
            Slot slot = layer.slot(layer.validity);
            long until = hiddenUntil.getOrDefault(slot, Long.MIN_VALUE);
            // A static layer also hides those with times, except usual traffic, which makes the link's live layers
            // fade.
            if (!layer.isTimeDependent()) {
                hiddenAtAllTimesUntil.merge(slot, layer.expiresAt, Math::max);
            } else if (!layer.isUsual()) {
                until = Math.max(
                        until, hiddenAtAllTimesUntil.getOrDefault(layer.slot(Validity.ALWAYS), Long.MIN_VALUE));
            }
            if (until < layer.expiresAt) kept.push(layer);
            hiddenUntil.merge(slot, layer.expiresAt, Math::max);
        }
        return kept.toArray(Layer[]::new);
    }
}
