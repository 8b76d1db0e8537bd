package io.igaroute.search.matrix;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.TimeDependentDelays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The graph of one matrix, made small, since searches spend most of their time waiting for memory. An arc is a turn and
 * one of the {@link Chains}. A vertex is one of the {@link PlainNodes}, or else the end of a chain. Immutable, apart from
 * a cache.
 */
public final class CompactGraph {
    static final int NONE = -1;

    final Destinations destinations;
    final SlotCosts costs;
    final boolean approximate;
    /** The vertex at the end of each link that ends a chain; else {@link #NONE}. */
    final int[] vertices;
    /** The vertex of each access of the destinations. */
    final int[] targets;
    /** The index of each vertex's first arc, followed by the number of arcs. */
    final int[] first;
    /** Two ints for each arc: the vertex at its end, and the bits of its metres. */
    final int[] arcs;

    private final MatrixLinks links;
    private final Chains chains;
    private final BitSet closable;
    /** The link with which each arc begins. */
    private final IntArrayList firstLinks = new IntArrayList();

    /** The link from which each arc turns off, or {@link #NONE} at one of the {@link PlainNodes}. */
    private final IntArrayList inLinks = new IntArrayList();

    private final FloatArrayList turnWeights = new FloatArrayList();

    /**
     * @param closable the links with a closure that begins or ends, or a turn penalty that does
     * @param weightIsTime if it is not, a heavier route to a node may lead on to a lighter one, and an exact search has to
     *     keep a route for each link
     */
    public CompactGraph(
            MatrixLinks links,
            List<List<Access>> origins,
            Destinations destinations,
            BitSet closable,
            boolean weightIsTime,
            boolean approximate) {
        this.links = links;
        this.destinations = destinations;
        this.approximate = approximate;
        this.closable = closable;
        LinkGraph graph = links.graph();
        BitSet starts = new BitSet();
        origins.forEach(origin -> origin.forEach(access -> starts.set(access.link())));
        BitSet ends = new BitSet();
        for (int link : destinations.links) ends.set(link);
        UsefulTurns useful = new UsefulTurns(graph, starts, ends, closable);
        ends.or(starts);
        boolean merges = weightIsTime || approximate;
        chains = new Chains(graph, useful, ends, closable, !merges);
        vertices = new int[graph.heads.length];
        first = addVertices(merges ? plainNodes(origins, closable) : new BitSet());
        arcs = new int[2 * firstLinks.size()];
        for (int arc = 0; arc < firstLinks.size(); arc++) {
            double meters = 0;
            for (int link = firstLinks.get(arc); link != Chains.NONE; link = chains.next(link)) {
                meters += links.meters()[link];
                arcs[2 * arc] = vertices[link];
            }
            arcs[2 * arc + 1] = Float.floatToRawIntBits((float) meters);
        }
        targets = Arrays.stream(destinations.links).map(link -> vertices[link]).toArray();
        costs = new SlotCosts(firstLinks.size(), links.intoSlot());
    }

    private BitSet plainNodes(List<List<Access>> origins, BitSet closable) {
        LinkGraph graph = links.graph();
        BitSet restricted = new BitSet();
        closable.stream().forEach(link -> restricted.set(graph.tails[link]));
        for (List<List<Access>> stops : List.of(origins, destinations.stops)) {
            stops.stream()
                    .flatMap(List::stream)
                    .filter(Access::curbside)
                    .forEach(access -> restricted.set(graph.heads[access.link()]));
        }
        return PlainNodes.of(graph, links.freeWeights(), restricted);
    }

    /** Numbers the vertices in the order of their nodes, which keeps neighbours close in memory, and adds their arcs. */
    private int[] addVertices(BitSet plainNodes) {
        LinkGraph graph = links.graph();
        Adjacency turns = graph.turns(false);
        Arrays.fill(vertices, NONE);
        IntArrayList starts = new IntArrayList();
        for (int node = 0; node < graph.nodeCount(); node++) {
            int shared = NONE;
            for (int in = graph.incoming.begin(node); in < graph.incoming.end(node); in++) {
                int link = graph.incoming.link(in);
                if (!chains.endsChain(link)) continue;
                vertices[link] = shared == NONE ? starts.size() : shared;
                if (shared != NONE) continue;
                starts.add(firstLinks.size());
                if (plainNodes.get(node)) {
                    shared = vertices[link];
                    for (int i = graph.outgoing.begin(node); i < graph.outgoing.end(node); i++) {
                        if (chains.beginsChain(graph.outgoing.link(i))) addArc(NONE, graph.outgoing.link(i), 0);
                    }
                } else {
                    for (int i = turns.begin(link); i < turns.end(link); i++) {
                        if (chains.useful.contains(i)) addArc(link, turns.link(i), turns.turnWeight(i));
                    }
                }
            }
        }
        starts.add(firstLinks.size());
        return starts.toArray();
    }

    private void addArc(int in, int link, float turnWeight) {
        inLinks.add(in);
        firstLinks.add(link);
        turnWeights.add(turnWeight);
    }

    int size() {
        return first.length - 1;
    }

    /** Prices the arcs for one thread. */
    SlotCosts.Stretches stretches() {
        TimeDependentDelays delays = links.delays().get();
        return new SlotCosts.Stretches() {
            @Override
            public Cost drive(int arc, double elapsed) {
                return cost(arc, delays, elapsed, Double.NaN);
            }

            @Override
            public Cost steadyCost(int arc, double from, double until) {
                return cost(arc, delays, from, until);
            }

            /** A closure could begin and end between two samples. A link that may close is the first of its chain. */
            @Override
            public boolean mayInterpolate(int arc) {
                return approximate && !closable.get(firstLinks.get(arc));
            }
        };
    }

    /** Drives an arc from a time on, or unless {@code until} is NaN, sums its steady delays until then. */
    private Cost cost(int arc, TimeDependentDelays delays, double from, double until) {
        int in = inLinks.get(arc);
        double weight = turnWeights.get(arc);
        if (in != NONE) {
            weight += Double.isNaN(until)
                    ? delays.turnPenalty(in, firstLinks.get(arc), from)
                    : delays.steadyTurnPenalty(in, firstLinks.get(arc), from, until);
        }
        double seconds = Double.isFinite(weight) ? 0 : weight;
        for (int link = firstLinks.get(arc);
                link != Chains.NONE && Double.isFinite(seconds);
                link = chains.next(link)) {
            double delay =
                    Double.isNaN(until) ? delays.delay(link, from + seconds) : delays.steadyDelay(link, from, until);
            weight += links.freeWeights()[link] + Math.max(0, delay) + chains.turnWeightAfter(link);
            seconds += delays.freeSeconds(link) + delay;
        }
        return new Cost(weight, seconds, 0);
    }
}
