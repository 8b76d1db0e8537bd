package io.igaroute.hopper.importing;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.util.AreaIndex;
import com.graphhopper.routing.util.CustomArea;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.Helper;
import com.graphhopper.util.JsonFeature;
import com.graphhopper.util.PMap;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.SegmentReader;
import io.igaroute.network.Segments;
import io.igaroute.network.SegmentsFile;
import io.igaroute.network.SignalTags;
import io.igaroute.network.conditional.TagSurvey;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DateFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The base class of {@code IgaHopper}. It imports and loads the graph folder, and the {@link Segments} and {@link ConditionalTags} stored in it.
 */
public abstract class ImportingHopper extends GraphHopper {
    private static final String SIGNAL_TAGS = "iga.signal_tags";

    private static final String CONDITIONAL_TAGS = "iga.conditional_tags";
    private static final Logger LOG = LoggerFactory.getLogger(ImportingHopper.class);

    private final ImportProgress progress = new ImportProgress();
    private Segments segments = new Segments();
    private ConditionalTags conditionalTags = ConditionalTags.empty();
    private @Nullable File renumberedMap;

    /** Whether any profile needs {@link Segments}. If none does, the import makes a stock GraphHopper graph. */
    protected abstract boolean needsSegments();

    /**
     * Called once, when the map has been read or loaded.
     *
     * @param importing whether edges may still be added. Subnetworks and landmarks are then prepared afterwards
     */
    protected abstract void prepareRoads(Segments loaded, ConditionalTags tags, boolean importing);

    /** Called once, when the graph is ready for routing. */
    protected abstract void startTraffic(Segments loaded);

    @Override
    public boolean load() {
        try {
            if (!super.load()) return false;
        } catch (RuntimeException e) {
            // A plain IllegalArgumentException from GraphHopper reports a bad configuration, not a bad folder.
            if (e.getClass() == IllegalArgumentException.class || Helper.isEmpty(getGraphHopperLocation())) throw e;
            boolean profiles = String.valueOf(e.getMessage()).startsWith("Profiles do not match");
            throw unusableFolder(profiles ? "was built for other profiles" : "cannot be loaded: " + e.getMessage(), e);
        }
        if (getOSMFile() != null) {
            MapStamp.mismatch(Path.of(getOSMFile()), getProperties()).ifPresent(problem -> {
                throw unusableFolder(problem, null);
            });
        }
        if (needsSegments()) {
            segments = readSegments();
            prepareRoads(segments, readConditionalTags(), false);
            startTraffic(segments);
        }
        return true;
    }

    private Segments readSegments() {
        if (!getEncodingManager().hasEncodedValue(Segments.KEY)) {
            throw unusableFolder("was built without the lanes and signals that traffic.profiles needs", null);
        }
        try {
            return SegmentsFile.read(segmentsFile());
        } catch (IOException e) {
            throw unusableFolder("has an unusable " + SegmentsFile.NAME + " file: " + e.getMessage(), e);
        }
    }

    private ConditionalTags readConditionalTags() {
        if (getProperties().get(CONDITIONAL_TAGS).isEmpty()) {
            boolean hasSignalTags = getProperties().get(SIGNAL_TAGS).equals(String.valueOf(SignalTags.REVISION));
            LOG.warn(
                    "The graph folder {} is served as it is. A new import would do better: it also reads OSM's conditional tags{}.",
                    getGraphHopperLocation(),
                    hasSignalTags ? "" : ", ramp meters, lights that are off or button-operated, and crossing:signals");
            return ConditionalTags.empty();
        }
        try {
            return ConditionalTags.read(conditionalTagsFile());
        } catch (IOException e) {
            throw unusableFolder("has an unusable " + ConditionalTags.FILE_NAME + " file: " + e.getMessage(), e);
        }
    }

    private Path conditionalTagsFile() {
        return Path.of(getGraphHopperLocation(), ConditionalTags.FILE_NAME);
    }

    private IllegalStateException unusableFolder(String problem, @Nullable Throwable cause) {
        return new IllegalStateException(
                "The graph folder " + getGraphHopperLocation() + " " + problem
                        + ". Delete it to import again, or set graph.location to another folder.",
                cause);
    }

    private Path segmentsFile() {
        return Path.of(getGraphHopperLocation(), SegmentsFile.NAME);
    }

    @Override
    protected void process(boolean closeEarly) {
        if (getOSMFile() == null || !Files.isRegularFile(Path.of(getOSMFile()))) {
            throw new IllegalArgumentException((getOSMFile() == null
                            ? "No map is given"
                            : "The map " + Path.of(getOSMFile()).toAbsolutePath() + " does not exist")
                    + ". Set datareader.file to an .osm.pbf or .osm file.");
        }
        try (progress) {
            progress.start(getOSMFile());
            try {
                super.process(closeEarly);
            } catch (IllegalArgumentException e) {
                if (!String.valueOf(e.getMessage()).contains("Ids must not be negative")) throw e;
                processRenumbered(closeEarly);
            }
            progress.done();
        }
        if (needsSegments() && !closeEarly) startTraffic(segments);
    }

    private void processRenumbered(boolean closeEarly) {
        if (!getOSMFile().endsWith(".pbf")) {
            throw new IllegalArgumentException(
                    "The map " + getOSMFile() + " has negative ids, which only a PBF file may have."
                            + " Convert it, for instance with 'osmium sort " + getOSMFile() + " -o map.osm.pbf'.");
        }
        getBaseGraph().close();
        try {
            Path copy = Files.createTempFile("graphhopper-iga", ".osm.pbf");
            try {
                NegativeIds.renumber(Path.of(getOSMFile()), copy);
                renumberedMap = copy.toFile();
                super.process(closeEarly);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot renumber the negative ids of " + getOSMFile(), e);
        }
    }

    @Override
    protected File _getOSMFile() {
        return renumberedMap == null ? super._getOSMFile() : renumberedMap;
    }

    @Override
    protected EncodingManager buildEncodingManager(
            Map<String, PMap> properties, Map<String, ImportUnit> units, Map<String, List<String>> vehicleTypes) {
        Map<String, ImportUnit> all = new LinkedHashMap<>(units);
        if (needsSegments()) {
            all.put(Segments.KEY, ImportUnit.create(Segments.KEY, unused -> Segments.createEncodedValue(), null));
        }
        return super.buildEncodingManager(properties, all, vehicleTypes);
    }

    @Override
    protected void importOSM() {
        progress.setStage(() -> "reading the map, " + Helper.nf(getBaseGraph().getEdges()) + " edges so far");
        try {
            if (needsSegments()) {
                readWithSegments();
            } else {
                super.importOSM();
            }
        } catch (IOException | RuntimeException e) {
            Throwable root = e;
            while (root.getCause() != null) root = root.getCause();
            String detail = root.getMessage() == null
                    ? "it ends too early"
                    : root.getMessage().replaceAll("\\s+", " ");
            throw new IllegalArgumentException(
                    "The map " + getOSMFile() + " cannot be imported (" + detail
                            + "). It must be a whole .osm.pbf or .osm file with roads in it; if it is damaged, download it again.",
                    e);
        }
        MapStamp.write(Path.of(getOSMFile()), getProperties());
        progress.setStage(() -> "sorting the graph and finding subnetworks");
    }

    /**
     * Mirrors {@link GraphHopper#importOSM} with a {@link SegmentReader}, since GraphHopper has no hook for another
     * reader.
     */
    private void readWithSegments() throws IOException {
        List<CustomArea> areas = new ArrayList<>(GHUtility.readCountries());
        for (JsonFeature area : resolveCustomAreas(getCustomAreasDirectory()).getFeatures()) {
            areas.add(CustomArea.fromJsonFeature(area));
        }
        SegmentReader reader = new SegmentReader(
                getBaseGraph(),
                getOSMParsers(),
                getReaderConfig(),
                getEncodingManager().getIntEncodedValue(Segments.KEY));
        reader.setFile(_getOSMFile())
                .setAreaIndex(new AreaIndex<>(areas))
                .setElevationProvider(getElevationProvider())
                .setCountryRuleFactory(getCountryRuleFactory());
        createBaseGraphAndProperties();
        reader.readGraph();
        DateFormat dates = Helper.createFormatter();
        getProperties().put("datareader.import.date", dates.format(System.currentTimeMillis()));
        if (reader.getDataDate() != null) {
            getProperties().put("datareader.data.date", dates.format(reader.getDataDate()));
        }
        getProperties().put(SIGNAL_TAGS, SignalTags.REVISION);
        getProperties().put(CONDITIONAL_TAGS, true);
        segments = reader.segments();
        conditionalTags = reader.conditionalTags();
        if (conditionalTags.hasTags()) LOG.info("{}", new TagSurvey(conditionalTags).report());
        if (getBaseGraph().getDirectory().getDefaultType().isStoring()) {
            SegmentsFile.write(segments, segmentsFile());
            conditionalTags.write(conditionalTagsFile());
        }
    }

    @Override
    protected void cleanUp() {
        if (needsSegments()) prepareRoads(segments, conditionalTags, true);
        // Only their meaning is needed from here on, which takes far less memory.
        conditionalTags = ConditionalTags.empty();
        super.cleanUp();
    }

    @Override
    protected void postProcessing(boolean closeEarly) {
        progress.setStage(() -> "preparing the location index, landmarks and shortcuts");
        super.postProcessing(closeEarly);
    }
}
