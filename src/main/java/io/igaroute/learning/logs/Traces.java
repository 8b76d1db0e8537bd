package io.igaroute.learning.logs;

import com.carrotsearch.hppc.DoubleArrayList;
import io.igaroute.learning.logs.LeftOut.Reason;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects GPS fixes in any order, and assembles them into trips. */
final class Traces {
    private static final double GAP_SECONDS = 300;

    /**
     * Fixes from two files are one trace if at least this share of the steps from one file to the other are no jumps.
     */
    private static final double MIN_SMOOTH_SEAMS = 0.8;

    private record Id(String name, boolean isTrip) {}

    /**
     * The fixes by id and then by file, since trip ids may restart in each file. A fix is stored as its time, latitude
     * and longitude in a primitive list, since a log may have millions.
     */
    private final Map<Id, Map<@Nullable Object, DoubleArrayList>> byId = new LinkedHashMap<>();

    /**
     * Adds a fix to a trip or a vehicle.
     *
     * @param file the file within which {@code name} identifies a trip; null if it identifies a vehicle, whose fixes
     *     are split into trips at stops and gaps
     */
    void add(String name, @Nullable Object file, Fix fix) {
        byId.computeIfAbsent(new Id(name, file != null), id -> new LinkedHashMap<>(2))
                .computeIfAbsent(file, unused -> new DoubleArrayList())
                .add(fix.time(), fix.lat(), fix.lon());
    }

    void drainTo(Consumer<Recording> recordings, LeftOut leftOut) {
        byId.entrySet().removeIf(entry -> {
            for (List<Fix> joined : joined(entry.getValue().values())) {
                List<Fix> fixes = new ArrayList<>();
                for (Fix fix : joined) {
                    if (!fixes.isEmpty() && fixes.get(fixes.size() - 1).time() == fix.time())
                        leftOut.add(Reason.REPEATED_FIX);
                    else fixes.add(fix);
                }
                recordings.accept(
                        new Recording(entry.getKey().isTrip() ? Recording.Kind.TRIP : Recording.Kind.VEHICLE, fixes));
            }
            return true;
        });
    }

    /** Merges the fixes that one id has in several files, wherever a single vehicle could have driven them. */
    private static List<List<Fix>> joined(Collection<DoubleArrayList> files) {
        List<List<Fix>> joined = new ArrayList<>();
        files.stream()
                .map(numbers -> inOrder(IntStream.range(0, numbers.size() / 3)
                        .mapToObj(i -> new Fix(numbers.get(3 * i), numbers.get(3 * i + 1), numbers.get(3 * i + 2)))))
                .sorted(Comparator.comparingDouble(fixes -> fixes.get(0).time()))
                .forEach(next -> {
                    int last = joined.size() - 1;
                    while (last >= 0 && !continues(joined.get(last), next)) last--;
                    if (last >= 0) {
                        joined.set(last, inOrder(Stream.concat(joined.get(last).stream(), next.stream())));
                    } else {
                        joined.add(next);
                    }
                });
        return joined;
    }

    private static boolean continues(List<Fix> earlier, List<Fix> later) {
        if (later.get(0).time() > earlier.get(earlier.size() - 1).time() + GAP_SECONDS) return false;
        Set<Fix> ofLater = new HashSet<>(later);
        List<Fix> all = inOrder(Stream.concat(earlier.stream(), later.stream()));
        return IntStream.range(1, all.size())
                        .filter(i -> ofLater.contains(all.get(i - 1)) != ofLater.contains(all.get(i)))
                        .map(i -> all.get(i - 1).jumpsTo(all.get(i)) ? 0 : 1)
                        .average()
                        .orElse(1)
                >= MIN_SMOOTH_SEAMS;
    }

    private static List<Fix> inOrder(Stream<Fix> fixes) {
        return fixes.sorted(Comparator.comparingDouble(Fix::time)
                        .thenComparingDouble(Fix::lat)
                        .thenComparingDouble(Fix::lon))
                .toList();
    }
}
