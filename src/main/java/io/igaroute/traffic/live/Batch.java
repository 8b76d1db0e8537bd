package io.igaroute.traffic.live;

import io.igaroute.clock.LocalWeek;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.table.InputException;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.UpdateReport;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.feeds.FeedSettings;
import io.igaroute.traffic.formats.Page;
import io.igaroute.traffic.formats.ReadingSink;
import io.igaroute.traffic.formats.RowPosition;
import io.igaroute.traffic.formats.WrongWay;
import io.igaroute.traffic.matching.Match;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.matching.PlaceMatcher;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.ReadingsByPlace;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the rows of one write or one file, and matches them to links. A row that a later row overrides is dropped, so
 * repeated places take no room. Not thread-safe.
 */
final class Batch implements ReadingSink {
    private static final int MAX_REMARKS = 100;

    private final WriteOptions options;
    private final WrongWay wrongWay;
    private final PlaceMatcher matcher;
    private final SignalPlan signals;
    private final TrafficSettings settings;
    private final UnmatchedRows unmatched = new UnmatchedRows();
    private final List<String> warnings = new ArrayList<>();
    private final ShapeList shapes;

    private final @Nullable FeedSettings feed;
    private ReadingsByPlace byPlace = new ReadingsByPlace();

    private long receivedAt;
    private int applied;
    private int counts;
    private boolean hasValues;
    private boolean earlierPageHadValues;

    /** A ttl counts from {@code receivedAt}, in milliseconds since 1970. */
    Batch(PlaceMatcher matcher, SignalPlan signals, TrafficSettings settings, WriteOptions options, long receivedAt) {
        this.signals = signals;
        this.matcher = matcher;
        this.settings = settings;
        this.options = options;
        wrongWay = WrongWay.of(options.readOptions());
        this.receivedAt = receivedAt;
        shapes = new ShapeList(matcher.roads());
        feed = settings.feed(options.source()).orElse(null);
    }

    WriteOptions options() {
        return options;
    }

    Batch read(InputStream in) throws IOException {
        warnings.addAll(0, readPage(in).warningsIfAlone());
        return this;
    }

    /** Adds the rows of one page of a feed's answer. The page's own warnings are left to the caller. */
    Page readPage(InputStream in) throws IOException {
        Page page = settings.parser().parsePage(in, options.readOptions(), this);
        settings.checkReadings(byPlace.size());
        earlierPageHadValues = hasValues;
        return page;
    }

    @Override
    public boolean earlierPageHadValues() {
        return earlierPageHadValues;
    }

    Batch of(Iterable<Reading> readings) {
        for (Reading reading : readings) {
            accept(reading, RowPosition.ofLine(applied + unmatched.count() + 1L));
        }
        settings.checkReadings(byPlace.size());
        if (!hasValues && unmatched.count() > 0) throw new InputException(1, "no row holds a value");
        return this;
    }

    /** Restarts every ttl at this time, in milliseconds since 1970, as when a feed repeats its answer. */
    Batch renewed(long now) {
        if (now == receivedAt) return this;
        ReadingsByPlace again = new ReadingsByPlace();
        byPlace.inOrder().forEach(held -> again.add(held.receivedAgain(now)));
        byPlace = again;
        receivedAt = now;
        return this;
    }

    /** A blank answer of a feed is a failure: one with nothing to report still sends a list or a header. */
    @Override
    public void blank() {
        if (feed != null) throw new InputException("its answer is empty");
    }

    @Override
    public void skip(RowPosition position, String reason) {
        unmatched.add(position, reason);
    }

    @Override
    public void accept(Reading given, RowPosition position) {
        long line = position.line();
        Reading reading = wrongWay == WrongWay.TURNED ? matcher.withBestDirection(given) : given;
        if (settings.lacksZoneFor(reading)) {
            throw new InputException(
                    line, LocalWeek.needsZone(reading.hasAny(Value::isDaily) ? "a daily volume" : "a weekly reading"));
        }
        hasValues |= !reading.isEmpty();

        Match match = reading.isEmpty() ? Match.none("the row holds no value") : matcher.match(reading);
        if (options.shapes()) shapes.add(line, reading.place(), match);
        if (match.targets().isEmpty()) {
            skip(position, match.remark());
            return;
        }
        if (!match.remark().isEmpty() && warnings.size() < MAX_REMARKS) {
            warnings.add("line " + line + ": " + position.annotate(match.remark()));
        }
        if (isCount(reading)) counts++;
        byPlace.add(new MatchedReading(
                reading.without(Value.TTL),
                options.source(),
                ++applied,
                line,
                receivedAt,
                expiresAt(reading),
                match.targets()));
        settings.checkReadings(byPlace.recentSize());
    }

    /**
     * Whether the reading is a traffic count. Published tables often list several years or hours of one site, so an
     * overridden count gets a warning. Any other repeated place is an ordinary update.
     */
    private static boolean isCount(Reading reading) {
        return (reading.hasAny(Value::isVolume) || reading.has(Value.OCCUPANCY))
                && (reading.place() instanceof Place.Counter || reading.place() instanceof Place.Line);
    }

    private long expiresAt(Reading reading) {
        return reading.has(Value.TTL)
                ? receivedAt + Math.round(reading.number(Value.TTL) * 1000)
                : MatchedReading.NEVER;
    }

    /** The change for the journal, in which measurements expire as {@link MeasurementExpiry} says. */
    Change.Put toChange(boolean replace) {
        return put(replace, new MeasurementExpiry(matcher, settings, options.source()).applyTo(readings()));
    }

    /** The readings with no expiry but their own ttl, for {@code traffic.file}. */
    Change.Put asWritten() {
        return put(true, readings());
    }

    private List<MatchedReading> readings() {
        return DetectorRows.joined(byPlace.inOrder(), matcher);
    }

    private Change.Put put(boolean replace, List<MatchedReading> readings) {
        long maxAgeMillis = feed == null ? 0 : feed.maxAge().toMillis();
        return new Change.Put(
                options.source(),
                replace,
                maxAgeMillis,
                settings.maxReadings(),
                receivedAt,
                applied,
                unmatched.count(),
                readings);
    }

    UpdateReport report(long version) {
        List<String> notes = new ArrayList<>(warnings);
        long overridden = overriddenCounts();
        if (overridden > 0) notes.add(overridden + " count(s) give way to a later row for the same place and times");
        SignalTimings.among(byPlace.stream()).warning(signals).ifPresent(notes::add);
        return unmatched.report(version, applied, notes, shapes.shapes);
    }

    private long overriddenCounts() {
        if (counts == 0) return 0;
        return counts - byPlace.stream().filter(held -> isCount(held.reading())).count();
    }
}
