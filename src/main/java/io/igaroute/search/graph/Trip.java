package io.igaroute.search.graph;

import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The graph as one query sees it. It reads the shared arrays, and asks the host only where the query differs, such as
 * at the virtual nodes and links of its snapped points. Creating one takes no time that grows with the map. Not
 * thread-safe.
 *
 * <p>It adds two links of weight 0: {@link #source} into the origin, and {@link #sink} out of the destination. Every
 * route starts with the one and ends with the other, so no operator needs a special case for the ends.
 */
public final class Trip {
    /** The value of a first or last link that is not prescribed. */
    public static final int ANY_LINK = -1;

    /** The origin and destination nodes, and the links on which a route must start and end, or {@link #ANY_LINK}. */
    public record Ends(int from, int to, int firstLink, int lastLink) {
        public Ends(int from, int to) {
            this(from, to, ANY_LINK, ANY_LINK);
        }
    }

    public final LinkGraph graph;
    public final int source;
    public final int sink;
    private final HostGraph host;
    private final Ends ends;
    private final double[] weights;
    private final IntHashSet changedNodes = new IntHashSet();
    /**
     * A Bloom filter with one bit for each node id modulo 4096. It avoids nearly all look-ups in {@link #changedNodes}.
     */
    private final long[] maybeChanged = new long[64];

    private final IntObjectHashMap<Adjacency> hostTurns = new IntObjectHashMap<>();
    private final IntDoubleHashMap hostWeights = new IntDoubleHashMap();

    private @Nullable TimeDependentDelays delays;

    private Trip(LinkGraph graph, double[] weights, HostGraph host, Ends ends) {
        this.graph = graph;
        this.weights = weights;
        this.host = host;
        this.ends = ends;
        source = host.linkCount();
        sink = source + 1;
        hostWeights.put(source, 0);
        hostWeights.put(sink, 0);
        markChanged(ends.from());
        markChanged(ends.to());
    }

    /**
     * A trip that reads its link weights from a precomputed array. The host may have more links and nodes than the
     * graph.
     *
     * @param changedNodes every node at which the host's links differ from the graph's
     */
    public static Trip withWeightArray(
            LinkGraph graph, double[] weights, HostGraph host, Ends ends, int... changedNodes) {
        Trip trip = new Trip(graph, weights, host, ends);
        for (int node : changedNodes) trip.markChanged(node);
        return trip;
    }

    /** A trip with request-specific weights, which asks the host about each link and turn that a search meets. */
    public static Trip withHostWeights(LinkGraph graph, HostGraph host, Ends ends) {
        return new Trip(graph, new double[0], host, ends);
    }

    /** Makes this trip time-dependent. Its weights then count as free-flow weights, to which the delays are added. */
    public Trip withDelays(TimeDependentDelays legDelays) {
        delays = legDelays;
        return this;
    }

    /** A trip between other ends that asks the host about every link, and has no delays. It takes no time to make. */
    public Trip between(Ends others) {
        return withHostWeights(graph, host, others);
    }

    public Ends ends() {
        return ends;
    }

    /** Whether the weights come from a precomputed array. */
    public boolean hasWeightArray() {
        return weights.length > 0;
    }

    public boolean isTimeDependent() {
        return delays != null;
    }

    private void markChanged(int node) {
        changedNodes.add(node);
        maybeChanged[(node >> 6) & 63] |= 1L << node;
    }

    /** Whether the trip's links at the node may differ from the graph's. */
    public boolean isChanged(int node) {
        return (maybeChanged[(node >> 6) & 63] & 1L << node) != 0 && changedNodes.contains(node);
    }

    /** Whether every turn at the node is free, apart from U-turns. This is false where the trip changed the graph. */
    public boolean hasNoTurnCosts(int node) {
        return node < graph.nodeCount() && !graph.hasTurnCosts(node) && !isChanged(node);
    }

    public int linkCount() {
        return sink + 1;
    }

    public int nodeCount() {
        return host.nodeCount();
    }

    /** The link on which a search in this direction starts. */
    public int start(boolean backward) {
        return backward ? sink : source;
    }

    public int head(int link) {
        return nodeAhead(link, false);
    }

    /** The head of the link, or its tail if {@code backward}. */
    public int nodeAhead(int link, boolean backward) {
        int[] nodes = backward ? graph.tails : graph.heads;
        if (link < nodes.length) return nodes[link];
        if (link >= source) return link == source ? ends.from() : ends.to();
        return backward ? host.tail(link) : host.head(link);
    }

    /**
     * The delay in seconds on a link that is entered, or if {@code backward} left, {@code elapsed} seconds after the
     * departure. It is 0 on a static trip.
     */
    public double delay(int link, double elapsed, boolean backward) {
        if (delays == null || link >= source) return 0;
        return backward ? delays.delayLeavingAt(link, Math.max(0, elapsed)) : delays.delay(link, elapsed);
    }

    /**
     * The time-dependent weight of a turn, which is infinite while it is banned. In a backward search {@code next} comes before
     * {@code link}. It is 0 on a static trip.
     */
    public double turnPenalty(int link, int next, double elapsed, boolean backward) {
        if (delays == null || link >= source || next >= source) return 0;
        return backward
                ? delays.turnPenalty(next, link, Math.max(0, elapsed))
                : delays.turnPenalty(link, next, elapsed);
    }

    /** The travel time of a link with the given delay; 0 on a static trip. */
    public double seconds(int link, double delay) {
        return delays == null || link >= source ? 0 : delays.freeSeconds(link) + delay;
    }

    /**
     * The weight of a link with the given delay. A negative delay does not lower it, which keeps heuristics admissible.
     */
    public double weight(int link, double delay) {
        return weight(link) + Math.max(0, delay);
    }

    /**
     * The weight of a link. On a time-dependent trip it is the free-flow weight, which is a lower bound at all times.
     */
    public double weight(int link) {
        return link < weights.length ? weights[link] : hostWeight(link);
    }

    public double length(int link) {
        return host.length(link);
    }

    private double hostWeight(int link) {
        int slot = hostWeights.indexOf(link);
        if (slot >= 0) return hostWeights.indexGet(slot);
        double weight = host.weight(link);
        hostWeights.indexInsert(slot, link, weight);
        return weight;
    }

    /**
     * The successors of a link, or its predecessors if {@code backward}. They may include closed links of infinite
     * weight.
     */
    public Adjacency turns(int link, boolean backward) {
        if (weights.length == 0 || isChanged(nodeAhead(link, backward))) return hostTurns(link, backward);
        return backward ? graph.predecessors : graph.successors;
    }

    /** The weight of a turn, which is infinite if {@code out} may not follow {@code in}. */
    public double turnWeight(int in, int out) {
        Adjacency turns = turns(in, false);
        int turn = turns.indexOf(in, out);
        return turn < 0 ? Double.POSITIVE_INFINITY : turns.turnWeight(turn);
    }

    private Adjacency hostTurns(int link, boolean backward) {
        int key = backward ? ~link : link;
        Adjacency turns = hostTurns.get(key);
        if (turns != null) return turns;
        Adjacency.Builder builder = new Adjacency.Builder();
        if (link != start(!backward)) {
            int node = nodeAhead(link, backward);
            for (int other : backward ? host.linksTo(node) : host.linksFrom(node)) {
                if (weight(other) == Double.POSITIVE_INFINITY) continue;
                builder.add(
                        other,
                        nodeAhead(other, backward),
                        backward ? hostTurn(other, node, link) : hostTurn(link, node, other));
            }
            if (backward ? departs(link, node) : arrives(link, node)) builder.add(start(!backward), node, 0);
        }
        turns = builder.buildSingle();
        hostTurns.put(key, turns);
        return turns;
    }

    /**
     * The host's turn weight, with two more restrictions: a route never continues past a place where it could end, and
     * never turns into a link on which it could have started.
     */
    private double hostTurn(int in, int node, int out) {
        if (in == source) return departs(out, node) ? 0 : Double.POSITIVE_INFINITY;
        if (out == sink) return arrives(in, node) ? 0 : Double.POSITIVE_INFINITY;
        return departs(out, node) || arrives(in, node) ? Double.POSITIVE_INFINITY : host.turnWeight(in, out);
    }

    private boolean departs(int link, int tail) {
        if (tail != ends.from()) return false;
        return link == sink ? allowsEmptyRoute() : ends.firstLink() == ANY_LINK || ends.firstLink() == link;
    }

    private boolean arrives(int link, int head) {
        if (head != ends.to()) return false;
        return link == source ? allowsEmptyRoute() : ends.lastLink() == ANY_LINK || ends.lastLink() == link;
    }

    /** Whether neither end prescribes a link. Only then may a trip from a node to itself have an empty route. */
    private boolean allowsEmptyRoute() {
        return ends.firstLink() == ANY_LINK && ends.lastLink() == ANY_LINK;
    }
}
