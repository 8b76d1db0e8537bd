package io.igaroute.search.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.TestGraph;
import io.igaroute.search.graph.TimeDependentDelays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the compact graph against the plain search, on random graphs with restrictions and u-turns of any weight. */
class CompactSearchTest {
    /** Links that are closed to vehicles which enter them between two times. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Closures(double[] seconds, double[] begins, double[] ends) implements TimeDependentDelays {
        @Override
        public double freeSeconds(int link) {
            return seconds[link];
        }

        @Override
        public double delay(int link, double enteredAt) {
            return enteredAt >= begins[link] && enteredAt < ends[link] ? Double.POSITIVE_INFINITY : 0;
        }

        @Override
        public double steadyDelay(int link, double from, double until) {
            return until <= begins[link] || from >= ends[link] || ends[link] == 0 ? 0 : Double.NaN;
        }

        @Override
        public double delayLeavingAt(int link, double leftAt) {
            throw new UnsupportedOperationException();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "6, true", "6, false"})
    void findsTheWeightsOfThePlainSearch(int closures, boolean merges) {
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
            Random random = new Random(seed * 7_919L);
            TestGraph host = TestGraph.random(random);
            LinkGraph graph = new LinkGraph(host);
            int count = host.linkCount();
            Closures delays = new Closures(host.table(), new double[count], new double[count]);
            BitSet closable = new BitSet();
            random.ints(closures, 0, count).forEach(link -> {
                closable.set(link);
                delays.begins[link] = random.nextDouble(-100, 200);
                delays.ends[link] = delays.begins[link] + random.nextDouble(200);
            });
            MatrixLinks links = new MatrixLinks(graph, host.table(), new float[count], () -> delays, 100);
            List<List<Access>> origins = stops(host, random, false);
            Destinations destinations = new Destinations(stops(host, random, true), links.intoSlot());
            OneToMany plain = new PlainSearch(links, destinations);
            OneToMany compact =
                    new CompactSearch(new CompactGraph(links, origins, destinations, closable, merges, false));
            for (List<Access> origin : origins) {
                plain.startFrom(origin);
                compact.startFrom(origin);
                for (int to = 0; to < destinations.size(); to++) {
                    if (isSamePlace(graph, origin, destinations.stops.get(to))) continue;
                    double expected = plain.to(to).weight();
                    double weight = compact.to(to).weight();
                    if (weight != expected && !(Math.abs(weight - expected) < 0.01)) {
                        wrong.add("seed %d: %s, not %s".formatted(seed, weight, expected));
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    /** A matrix asks no search for the route from a junction to itself, unless a curbside makes it a loop. */
    private static boolean isSamePlace(LinkGraph graph, List<Access> origin, List<Access> destination) {
        return origin.stream()
                .anyMatch(from -> destination.stream()
                        .anyMatch(to -> !from.curbside()
                                && !to.curbside()
                                && graph.tails[from.link()] == graph.heads[to.link()]));
    }

    /** Stops at junctions, and stops with a curbside, which have only one link. */
    private static List<List<Access>> stops(TestGraph host, Random random, boolean arriving) {
        return Stream.generate(() -> {
                    int node = random.nextInt(host.nodeCount());
                    int[] links = arriving ? host.linksTo(node) : host.linksFrom(node);
                    boolean curbside = random.nextInt(4) == 0;
                    return Arrays.stream(links)
                            .limit(curbside ? 1 : links.length)
                            .mapToObj(link -> new Access(
                                    link,
                                    arriving ? Cost.ZERO : new Cost(host.weight(link), host.weight(link), 0),
                                    null,
                                    link,
                                    curbside))
                            .toList();
                })
                .limit(5)
                .toList();
    }
}
