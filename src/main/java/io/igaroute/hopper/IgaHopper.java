package io.igaroute.hopper;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.Router;
import com.graphhopper.routing.RouterConfig;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.lm.LandmarkStorage;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.util.PMap;
import com.graphhopper.util.TranslationMap;
import com.graphhopper.util.details.PathDetailsBuilderFactory;
import io.igaroute.hopper.importing.ImportingHopper;
import io.igaroute.hopper.importing.RoadOrders;
import io.igaroute.hopper.manytomany.MatrixJob;
import io.igaroute.hopper.pricing.ProfileRestrictions;
import io.igaroute.hopper.routing.Algorithms;
import io.igaroute.hopper.routing.RouterParts;
import io.igaroute.hopper.routing.RoutingServices;
import io.igaroute.hopper.routing.TrafficRouter;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.hopper.tree.Tree;
import io.igaroute.hopper.tree.TreeRequest;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.Roads;
import io.igaroute.network.Segments;
import io.igaroute.network.conditional.ViaWayCopies;
import io.igaroute.traffic.Feed;
import io.igaroute.traffic.Traffic;
import io.igaroute.util.PublicApi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * GraphHopper with traffic, signal delay and the genetic algorithm. Use it in place of {@code new GraphHopper()}. It
 * behaves the same until a profile is named in {@link #setTrafficProfiles}.
 *
 * <p>Call the setters before {@code importOrLoad}; afterwards they throw an {@link IllegalStateException}. A loaded
 * hopper is thread-safe, and runs background threads until it is closed.
 *
 * <pre>{@code
 * IgaHopper hopper = new IgaHopper().setTrafficProfiles("car").setTrafficFile(Path.of("rush-hour.csv"));
 * hopper.setOSMFile("monaco.osm.pbf").setGraphHopperLocation("graph-cache")...;
 * hopper.importOrLoad();
 * GHResponse response = hopper.route(new GHRequest(43.73, 7.42, 43.745, 7.43).setProfile("car"));
 * }</pre>
 */
@PublicApi
public class IgaHopper extends ImportingHopper {
    /** The name of the genetic algorithm in {@link GHRequest#setAlgorithm}; the default on a traffic profile. */
    public static final String IGA = Algorithms.IGA;

    /** The name of the plugin's optimal search. */
    public static final String EXACT = Algorithms.EXACT;

    private final Map<String, Object> values = new LinkedHashMap<>();
    private Clock clock = Clock.systemUTC();
    private Settings settings = Settings.parse(values, clock);
    private final Map<String, int[]> roadOrders = new HashMap<>();
    private boolean importOnly;
    private @Nullable ProfileRestrictions restrictions;
    private @Nullable RoutingServices services;

    /** Also reads the {@code traffic.*} and {@code iga.*} keys of the configuration. */
    @Override
    public IgaHopper init(GraphHopperConfig config) {
        super.init(config);
        config.asPMap().toMap().forEach((key, value) -> {
            if (Settings.owns(key)) set(key, value);
        });
        return this;
    }

    /**
     * Sets any {@code traffic.*} or {@code iga.*} key of docs/configuration.md. The keys are checked when the graph is
     * loaded, and an unknown key or a bad value then throws an {@link IllegalArgumentException}.
     */
    public IgaHopper set(String key, Object value) {
        ensureNotLoaded();
        values.put(key, value);
        return this;
    }

    /** Names the profiles that route with traffic and the genetic algorithm. None of them may have a CH profile. */
    public IgaHopper setTrafficProfiles(String... names) {
        return set("traffic.profiles", List.of(names));
    }

    /** Sets the file of baseline traffic, which is read again whenever it changes. */
    public IgaHopper setTrafficFile(Path file) {
        return set("traffic.file", file);
    }

    /** Sets the SQLite file that keeps what {@link #getTraffic} receives. Without a store, that is lost on closing. */
    public IgaHopper setTrafficStore(Path file) {
        return set("traffic.store", file);
    }

    /**
     * Makes this a replica, which shares what {@link #getTraffic} receives with all others on the topic. It needs
     * kafka-clients on the class path.
     *
     * @param bootstrapServers hosts with their ports, separated by commas
     * @param properties the Kafka clients' own settings, as for TLS and SASL
     */
    public IgaHopper setTrafficKafka(String bootstrapServers, String topic, Map<String, String> properties) {
        return set("traffic.kafka.bootstrap_servers", bootstrapServers)
                .set("traffic.kafka.topic", topic)
                .set("traffic.kafka.properties", Map.copyOf(properties));
    }

    /** Sets the file that the {@code learn} command wrote, which is read again whenever it changes. */
    public IgaHopper setLearnedFile(Path file) {
        return set("traffic.learned", file);
    }

    /** Sets the feeds that are polled while the hopper is loaded. */
    public IgaHopper setTrafficFeeds(Feed... feeds) {
        return set("traffic.feeds", List.of(feeds));
    }

    /** Sets the source of the current time, in place of the system clock. Its zone is not used. */
    public IgaHopper setClock(Clock clock) {
        ensureNotLoaded();
        this.clock = clock;
        return this;
    }

    /**
     * The live traffic, which all traffic profiles share.
     *
     * @throws IllegalStateException if the graph is not loaded, or there is no traffic profile
     */
    public Traffic getTraffic() {
        return services().traffic;
    }

    /**
     * How many drivers with a {@code vehicle_id} are remembered.
     *
     * @throws IllegalStateException if the graph is not loaded, or there is no traffic profile
     */
    public int countDrivers() {
        return services().assignments.size();
    }

    /**
     * Forgets the routes that were given to drivers with a {@code vehicle_id}, and returns how many there were.
     *
     * @throws IllegalStateException if the graph is not loaded, or there is no traffic profile
     */
    public int forgetDrivers() {
        return services().assignments.clear();
    }

    private RoutingServices services() {
        if (services == null) {
            throw new IllegalStateException("There is no traffic yet. Call setTrafficProfiles, and then importOrLoad.");
        }
        return services;
    }

    /**
     * Computes the time, distance and weight of the best route from each origin to each destination, on a traffic
     * profile. The call blocks, and uses all cores. All cells see the same version of the traffic.
     *
     * @throws IllegalArgumentException if the request is invalid, or takes longer than {@code iga.max_matrix_ms}
     * @throws io.igaroute.hopper.routing.ServerBusyException if no search slot comes free in time
     * @throws java.util.concurrent.CancellationException if the request's cancellation condition becomes true
     * @throws IllegalStateException if the graph is not loaded, or there is no traffic profile
     */
    public Matrix matrix(MatrixRequest request) {
        return MatrixJob.run(request, this, settings, services().slots);
    }

    /**
     * Sets up the shortest-path tree around the request's one point, on a traffic profile and with the request's custom
     * model. The hints are the parameters of /isochrone: {@code time_limit}, {@code distance_limit} or
     * {@code weight_limit}; {@code reverse_flow}; and {@code departure_time} or, with reverse flow, {@code arrival_time}.
     *
     * @throws IllegalArgumentException if the request is invalid, or its point is near no road
     * @throws IllegalStateException if the graph is not loaded, or there is no traffic profile
     */
    public Tree tree(GHRequest request) {
        return TreeRequest.prepare(request, this, settings, services().slots);
    }

    /** The names of the traffic profiles; empty until the graph is loaded. */
    public List<String> getTrafficProfiles() {
        return settings.profiles();
    }

    /**
     * The time limit of one route request on a traffic profile, {@code iga.max_time_ms}; its default until the graph is
     * loaded.
     */
    public int getMaxTimeMillis() {
        return settings.maxMillis();
    }

    /** The most points of a route on a traffic profile, {@code iga.max_points}; its default until the graph is loaded. */
    public int getMaxPoints() {
        return settings.maxPoints();
    }

    /**
     * The most origins of a matrix, and the most destinations, {@code iga.max_matrix_points}; its default until the graph
     * is loaded.
     */
    public int getMaxMatrixPoints() {
        return settings.maxMatrixPoints();
    }

    @Override
    public boolean load() {
        ensureNotLoaded();
        settings = Settings.parse(values, clock);
        settings.profiles().forEach(this::checkTrafficProfile);
        Path file = settings.traffic().file();
        if (file != null && !importOnly && !Files.isReadable(file)) {
            throw new IllegalArgumentException("traffic.file " + file.toAbsolutePath()
                    + " does not exist or cannot be read. Correct it, or leave it empty to start without traffic.");
        }
        return super.load();
    }

    private void checkTrafficProfile(String name) {
        if (getProfile(name) == null) {
            throw new IllegalArgumentException(
                    "traffic.profiles names '" + name + "', which is not a profile. Choose from "
                            + getProfiles().stream().map(Profile::getName).toList() + ".");
        }
        if (getCHPreparationHandler().getCHProfiles().stream()
                .anyMatch(ch -> ch.getProfile().equals(name))) {
            throw new IllegalArgumentException("Contraction hierarchies cannot follow traffic. Remove '" + name
                    + "' from profiles_ch; it may stand in profiles_lm.");
        }
    }

    @Override
    public void importAndClose() {
        importOnly = true;
        super.importAndClose();
    }

    @Override
    protected boolean needsSegments() {
        return !settings.profiles().isEmpty();
    }

    @Override
    protected void prepareRoads(Segments segments, ConditionalTags tags, boolean importing) {
        Supplier<Roads> roads = () -> new Roads(getBaseGraph(), getEncodingManager(), segments, settings.costModel());
        if (importing) ViaWayCopies.add(tags, roads.get(), getEncodingManager());
        restrictions = ProfileRestrictions.of(this, super.createWeightingFactory(), roads.get(), tags, settings);
    }

    /** An import stores the contraction orders. When a folder is loaded, its conditional tags are not known yet here. */
    @Override
    protected void postProcessing(boolean closeEarly) {
        if (restrictions != null) orderRoads();
        super.postProcessing(closeEarly);
    }

    /** Loads or computes each traffic profile's contraction order, so a graph folder that lacks the orders gets them too. */
    private void orderRoads() {
        for (String name : settings.profiles()) {
            roadOrders.computeIfAbsent(
                    name,
                    missing -> RoadOrders.of(
                            getBaseGraph(),
                            createWeighting(getProfile(name), new PMap()),
                            name,
                            getGraphHopperLocation()));
        }
    }

    @Override
    protected void startTraffic(Segments segments) {
        orderRoads();
        if (!importOnly) {
            services = new RoutingServices(
                    this, requireNonNull(restrictions), roadOrders, settings, createWeightingFactory());
        }
    }

    /** Subnetworks, the location index and landmarks are all made before the plugin starts, and so see no traffic. */
    @Override
    protected WeightingFactory createWeightingFactory() {
        WeightingFactory stock = super.createWeightingFactory();
        WeightingFactory freeFlow = restrictions == null ? stock : restrictions.freeFlow(stock);
        return services == null ? freeFlow : services.weightings(freeFlow);
    }

    @Override
    protected Router doCreateRouter(
            BaseGraph graph,
            EncodingManager encoding,
            LocationIndex index,
            Map<String, Profile> profiles,
            PathDetailsBuilderFactory details,
            TranslationMap translations,
            RouterConfig config,
            WeightingFactory weightings,
            Map<String, RoutingCHGraph> chGraphs,
            Map<String, LandmarkStorage> landmarks) {
        if (services == null) {
            return super.doCreateRouter(
                    graph, encoding, index, profiles, details, translations, config, weightings, chGraphs, landmarks);
        }
        return new TrafficRouter(
                services,
                new RouterParts(
                        graph,
                        encoding,
                        index,
                        profiles,
                        details,
                        translations,
                        config,
                        weightings,
                        chGraphs,
                        landmarks));
    }

    @Override
    public void close() {
        if (services != null) services.close();
        super.close();
    }
}
