package io.igaroute.hopper.pricing;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.Graph;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.PMap;
import io.igaroute.clock.Period;
import io.igaroute.clock.Validity;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.network.LinkPart;
import io.igaroute.network.conditional.LinkRule;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.Trip;
import io.igaroute.traffic.snapshot.DelayModel.Delay;
import io.igaroute.traffic.snapshot.LinkTraffic;
import io.igaroute.traffic.snapshot.Snapshot;
import io.igaroute.traffic.snapshot.Stretch;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/**
 * The traffic that one request sees: one version of it, for one vehicle and one departure. Immutable.
 *
 * <p>This is the one place that decides between static and time-dependent search. Routes and matrices are written
 * against this class, and get a {@link StaticTraffic} or a {@link TimeDependentTraffic}.
 *
 * <p>Every {@code elapsed} is in seconds since the departure.
 */
public abstract sealed class RequestTraffic permits StaticTraffic, TimeDependentTraffic {
    private final Vehicle vehicle;
    private final ProfileState state;
    private final boolean ownWeights;
    private final TripTimes times;
    private final LinkDelays linkDelays;

    RequestTraffic(Vehicle vehicle, ProfileState state, boolean ownWeights, TripTimes times) {
        this.vehicle = vehicle;
        this.state = state;
        this.ownWeights = ownWeights;
        this.times = times;
        linkDelays = new LinkDelays(state.weights(), times.departure().toEpochMilli());
    }

    static RequestTraffic of(Vehicle vehicle, ProfileState state, boolean ownWeights, TripTimes times) {
        return state.weights().snapshot().isStaticFor(times.departure().toEpochMilli())
                        && !vehicle.restrictions().lastUntil(times.departureSeconds())
                ? new StaticTraffic(vehicle, state, ownWeights, times)
                : new TimeDependentTraffic(vehicle, state, ownWeights, times);
    }

    /**
     * The present traffic on a traffic profile of the hopper, for the departure and custom model that the hints give.
     */
    public static RequestTraffic of(GraphHopper hopper, String profile, PMap hints) {
        return ((TrafficWeighting) hopper.createWeighting(hopper.getProfile(profile), hints)).traffic();
    }

    /** The same version of the traffic for another departure. */
    public RequestTraffic leavingAt(Instant departure) {
        return of(vehicle, state, ownWeights, times.leavingAt(departure));
    }

    /** The static readings alone, with every link under its most lenient rule and no turn banned. */
    public RequestTraffic lenient() {
        return new StaticTraffic(
                new Vehicle(vehicle.base(), vehicle.kind(), vehicle.model(), Restrictions.NONE),
                state,
                ownWeights,
                times);
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    public ProfileState state() {
        return state;
    }

    public LinkWeights linkWeights() {
        return state.weights();
    }

    LinkDelays linkDelays() {
        return linkDelays;
    }

    public Snapshot snapshot() {
        return state.weights().snapshot();
    }

    public TripTimes times() {
        return times;
    }

    /** Whether link weights differ from the profile's, as with a request's custom model. */
    public boolean hasOwnWeights() {
        return ownWeights;
    }

    /** Whether another departure may meet other traffic, and so get another route. */
    public abstract boolean isTimeDependent();

    /** Whether the readings or the learned times are a cause of that, and not conditional tags alone. */
    public boolean hasTimeDependentReadings() {
        return isTimeDependent() && !snapshot().isStaticFor(departureMillis());
    }

    /** The weighting of the links on which the plugin's searches run. {@link #trip} adds whatever depends on time. */
    public abstract Weighting searchWeighting();

    /**
     * The graph for the search of one leg.
     *
     * @param host the query graph under the {@link #searchWeighting}
     * @param profileWeights whether links and turns weigh what the profile says, so that its arrays can be read
     * @param elapsed when the leg starts
     */
    public abstract Trip trip(GraphHost host, Trip.Ends ends, boolean profileWeights, double elapsed);

    /** Follows a vehicle that starts on the path at the elapsed time. */
    public abstract Drive drive(Path path, double elapsed);

    /** Like {@link #drive}, and gives a path that a search found on that weighting its true time and weight. */
    public abstract Drive retime(Path path, double elapsed, Weighting searchedOn);

    /** What the readings say about a link at the elapsed time, whether or not they concern this vehicle. */
    public abstract LinkTraffic onLink(int link, double elapsed);

    /**
     * The static weight of each link of the base graph, or an empty array if weights have to be computed one by one.
     */
    abstract double[] weightTable();

    /** The seconds that traffic adds to an edge at one instant; infinite if it is closed and closures count. */
    abstract double delay(EdgeIteratorState edge, boolean reverse, double elapsed, boolean heedsClosures);

    /** The traffic of one instant as a static weighting, for GraphHopper's algorithms, which are not time-dependent. */
    public TrafficWeighting weightingAt(double elapsed) {
        return new TrafficWeighting(
                this, weightTable(), (edge, reverse) -> delay(edge, reverse, elapsed, true), elapsed);
    }

    /** Like {@link #weightingAt}, with these links of the query graph closed as well. */
    public TrafficWeighting weightingWithout(IntPredicate links, double elapsed) {
        return new TrafficWeighting(
                this,
                TrafficWeighting.NO_TABLE,
                (edge, reverse) -> links.test(TrafficWeighting.link(edge, reverse))
                        ? Double.POSITIVE_INFINITY
                        : delay(edge, reverse, elapsed, true),
                elapsed);
    }

    /** The traffic at the departure with every road open, for a trip that has been driven already. */
    public TrafficWeighting weightingIgnoringClosures() {
        return new TrafficWeighting(
                this,
                TrafficWeighting.NO_TABLE,
                (edge, reverse) -> delay(edge, reverse, 0, false),
                TrafficWeighting.STATIC_TURNS);
    }

    /** The closed stretches of a link that keep this vehicle out at the elapsed time. */
    public List<Stretch> closures(int link, double elapsed) {
        return vehicle.restrictions().isTimed(link) && isBanned(link, periodAt(elapsed))
                ? List.of(Stretch.WHOLE_LINK)
                : vehicle.relevantPart(onLink(link, elapsed)).closedStretches();
    }

    private boolean isBanned(int link, Period period) {
        return vehicle.on(snapshot().roads().edge(link), false).during(period).isBanned();
    }

    /** What the link's conditional tags say for this vehicle at the elapsed time; empty if they never restrict it. */
    public Optional<LinkRule> rule(int link, double elapsed) {
        return Optional.ofNullable(vehicle.restrictions().at(link, periodAt(elapsed)));
    }

    /** Whether conditional bans leave no way on from the link at the elapsed time; or upstream, no way to it. */
    public boolean isCutOff(int link, boolean upstream, double elapsed) {
        return enclaves().mayCutOff(link) && enclaves().isCutOff(link, upstream, periodAt(elapsed));
    }

    private Enclaves enclaves() {
        return linkWeights().profileGraph().enclaves();
    }

    Period periodAt(double elapsed) {
        return snapshot().periodAround(instant(elapsed));
    }

    /**
     * The elapsed times up to a limit at which a closure of the link begins or ends, or one that cuts it off. Each is just
     * after the change.
     */
    public DoubleStream closureChanges(int link, double maxElapsed) {
        if (!snapshot().hasTimeDependentReadings(link)
                && !vehicle.restrictions().isTimed(link)
                && !enclaves().mayCutOff(link)) {
            return DoubleStream.empty();
        }
        DoubleStream.Builder changes = DoubleStream.builder();
        List<Object> before = null;
        for (double instant = instant(0); instant < instant(maxElapsed); ) {
            Period period = snapshot().periodAround(instant);
            List<Object> state = List.of(
                    snapshot()
                            .conditions(link, period, departureMillis())
                            .present()
                            .closedStretches(),
                    vehicle.restrictions().isTimed(link) && isBanned(link, period),
                    enclaves().isCutOff(link, false, period),
                    enclaves().isCutOff(link, true, period));
            if (before != null && !state.equals(before)) changes.add(instant - instant(0) + 1e-3);
            before = state;
            instant = period.until();
        }
        return changes.build();
    }

    /**
     * A quantity of an edge's traffic, such as its volume, blended between live and usual readings at the elapsed time.
     */
    public double measure(EdgeIteratorState edge, double elapsed, ToDoubleBiFunction<Integer, LinkTraffic> measure) {
        int link = LinkPart.of(snapshot().roads(), edge, false).link();
        Snapshot.Conditions conditions = conditions(link, elapsed);
        double present = measure.applyAsDouble(link, conditions.present());
        if (!conditions.fades()) return present;
        return faded(present, measure.applyAsDouble(link, conditions.usual()), elapsed);
    }

    /** Blends a value with the live readings and one without them, by how far those have faded at the elapsed time. */
    private double faded(double present, double usual, double elapsed) {
        double share = fade().shareAt(instant(elapsed));
        return share * present + (1 - share) * usual;
    }

    /** The congestion and the signal wait on an edge at the elapsed time, as if it were open. */
    public Delay delayByCause(EdgeIteratorState edge, double elapsed) {
        Passage passage = vehicle.on(edge, false).during(periodAt(elapsed));
        Snapshot.Conditions conditions = conditions(passage.part().link(), elapsed);
        Delay present = passage.delay(conditions.present());
        if (!conditions.fades()) return present;
        Delay usual = passage.delay(conditions.usual());
        return new Delay(
                faded(present.congestionSeconds(), usual.congestionSeconds(), elapsed),
                faded(present.signalSeconds(), usual.signalSeconds(), elapsed));
    }

    /** The delay of a link in seconds, if the profile's arrays hold it and it is static for this trip; else NaN. */
    double constantDelay(int link) {
        return isInProfileArrays(link) ? linkDelays.constant(link) : Double.NaN;
    }

    /** Whether the profile's arrays hold the link. They lack the parts into which a query splits links. */
    boolean isInProfileArrays(int link) {
        return !ownWeights && link < linkWeights().weights().length;
    }

    /** Whether a link of the base graph, and every turn into it, costs the same throughout the trip. */
    public boolean isConstant(int link) {
        return !isTimeDependent()
                || (!Double.isNaN(constantDelay(link))
                        && !vehicle.restrictions().hasTimedEntry(link));
    }

    /** The cost of an edge: in the traffic at the departure, or else in free flow. */
    public Cost cost(EdgeIteratorState edge, boolean inTraffic) {
        Weighting weighting = inTraffic ? weightingAt(0) : vehicle.base();
        return new Cost(
                weighting.calcEdgeWeight(edge, false),
                weighting.calcEdgeMillis(edge, false) / 1000.0,
                edge.getDistance());
    }

    Trip tripOn(double[] weights, GraphHost host, Trip.Ends ends, boolean profileWeights) {
        LinkGraph graph = linkWeights().profileGraph().graph();
        return profileWeights
                ? Trip.withWeightArray(graph, weights, host, ends, host.nodesChangedByQuery())
                : Trip.withHostWeights(graph, host, ends);
    }

    Snapshot.Conditions conditions(int link, double elapsed) {
        return snapshot().conditions(link, periodAt(elapsed), departureMillis());
    }

    LiveFade fade() {
        return new LiveFade(Validity.seconds(times.now()), linkWeights().horizonSeconds());
    }

    /** The elapsed time as seconds since 1970. */
    public double instant(double elapsed) {
        return times.departureSeconds() + elapsed;
    }

    /** The departure in milliseconds since 1970, which decides which readings have expired for this trip. */
    public long departureMillis() {
        return times.departure().toEpochMilli();
    }

    /** The delays of a leg that starts at the elapsed time. */
    public LegDelays delaysFrom(double elapsed, Graph graph) {
        return new LegDelays(this, elapsed, graph);
    }
}
