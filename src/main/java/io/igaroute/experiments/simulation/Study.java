package io.igaroute.experiments.simulation;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.report.Progress;
import io.igaroute.util.BackgroundThreads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs every strategy at every load and seed on one map. Each thread has a server and a SUMO of its own. */
public final class Study {
    /** A run goes on for this long after the last departure. */
    static final int DRAIN_MINUTES = 30;

    /**
     * What to simulate.
     *
     * @param recorded the trips whose ends the demand is drawn from; empty for random streets
     * @param loads the number of vehicles in each
     * @param minutes the time over which they leave
     * @param settings the server's configuration keys and their values
     * @param netconvert further options for SUMO's import of the map, and their values
     */
    public record Plan(
            Path map,
            BBox box,
            List<Pair> recorded,
            List<Integer> loads,
            int minutes,
            List<Integer> seeds,
            List<Strategy> strategies,
            Map<String, String> settings,
            Map<String, String> netconvert) {}

    private record Job(int vehicles, int seed, Strategy strategy) {}

    private final Plan plan;
    private final Class<?> application;
    private final Path folder;
    private final StreetNetwork network;
    private final RouteMapper mapper;
    private final Demand demand;
    private final List<Job> jobs = new ArrayList<>();
    private final AtomicInteger nextJob = new AtomicInteger();
    private final Map<List<Integer>, Scenario> scenarios = new ConcurrentHashMap<>();
    private final Map<Job, RunResult> results = new ConcurrentHashMap<>();

    /**
     * Builds the network.
     *
     * @param application the main class that has the {@code server} command
     * @param folder an empty one, for the files of SUMO and the servers
     */
    public Study(Plan plan, Class<?> application, Path folder) throws IOException {
        this.plan = plan;
        this.application = application;
        this.folder = folder.toAbsolutePath();
        network = new StreetNetwork(new StreetMap(plan.map(), plan.box()), plan.netconvert(), this.folder);
        List<Street> connected = network.largestComponent();
        mapper = new RouteMapper(connected);
        demand = new Demand(connected, plan.recorded());
        for (int vehicles : plan.loads()) {
            for (int seed : plan.seeds()) {
                for (Strategy strategy : plan.strategies()) jobs.add(new Job(vehicles, seed, strategy));
            }
        }
    }

    public StudyReport run(int threads) throws IOException {
        try {
            List<RunResult> all = Progress.track(
                    "Simulated minutes",
                    (long) jobs.size() * (plan.minutes() + DRAIN_MINUTES),
                    minuteDone -> runJobs(Math.min(threads, jobs.size()), minuteDone));
            return new StudyReport(plan, network.streets().size(), all);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** The first failure ends the study. */
    private List<RunResult> runJobs(int threads, Runnable minuteDone) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        CompletionService<Path> workers = new ExecutorCompletionService<>(pool);
        try {
            for (int i = 1; i <= threads; i++) workers.submit(worker(folder.resolve("thread-" + i), minuteDone));
            for (int i = 0; i < threads; i++) workers.take().get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) throw new UncheckedIOException(failure);
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException());
        } finally {
            pool.shutdownNow();
            BackgroundThreads.stop(pool);
        }
        return jobs.stream().map(results::get).toList();
    }

    private Callable<Path> worker(Path own, Runnable minuteDone) {
        return () -> {
            try (RoutingServer server = new RoutingServer(application, network.osmFile, plan.settings(), own)) {
                for (int next = nextJob.getAndIncrement(); next < jobs.size(); next = nextJob.getAndIncrement()) {
                    Job job = jobs.get(next);
                    Scenario scenario = scenarios.computeIfAbsent(
                            List.of(job.vehicles(), job.seed()), unused -> scenario(job, server));
                    results.put(job, new Simulation(scenario, job.strategy(), server, own).run(minuteDone));
                }
            }
            return own;
        };
    }

    private Scenario scenario(Job job, RoutingServer server) {
        Map<Demand.Trip, List<Street>> stockRoutes = new LinkedHashMap<>();
        try {
            for (Demand.Trip trip : demand.draw(job.vehicles(), 60 * plan.minutes(), job.seed())) {
                List<Position> points = server.route(
                                trip.origin().middle(), trip.destination().middle(), Map.of("profile", "car"))
                        .map(RoutingServer.Answer::points)
                        .orElse(List.of());
                stockRoutes.put(
                        trip,
                        mapper.map(trip.origin(), points, trip.destination()).streets());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Scenario(network, mapper, stockRoutes, job.seed(), 60 * (plan.minutes() + DRAIN_MINUTES));
    }
}
