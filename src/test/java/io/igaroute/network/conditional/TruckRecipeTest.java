package io.igaroute.network.conditional;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.jackson.Jackson;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the manual's truck profile on a street of 1,000 m that has a detour of 2,000 m. */
class TruckRecipeTest {
    private static GraphHopperConfig recipe() throws IOException {
        String page = Files.readString(Path.of("docs/conditional-tags.md"));
        ObjectMapper mapper = Jackson.initObjectMapper(new ObjectMapper(new YAMLFactory()));
        JsonNode yaml = mapper.readTree(page.split("```yaml\n")[1].split("```")[0]);
        return mapper.treeToValue(yaml.get("graphhopper"), GraphHopperConfig.class);
    }

    /** The metres of a trip through the street, and of one to a stop 300 m into it, at 08:00 on a Tuesday. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    highway=primary                                                       | 1200 | 400
                    highway=primary;maxheight=3.8                                         | 2200 | 100
                    highway=primary;maxweight=7.5                                         | 2200 | 100
                    highway=primary;maxweight=7.5;maxweight:conditional=none @ delivery   | 2200 | 400
                    highway=primary;hgv=destination                                       | 2200 | 400
                    highway=primary;hgv=destination;oneway=-1                             | 2200 | 2800
                    highway=primary;hgv:conditional=no @ (Mo-Fr 07:00-09:00)              | 2200 | 100
                    highway=primary;goods:conditional=no @ (Sa-Su)                        | 1200 | 400
                    highway=pedestrian;vehicle:conditional=delivery @ (Mo-Fr 07:00-11:00) | 2200 | 400
                    highway=pedestrian;vehicle:conditional=delivery @ (Mo-Fr 05:00-07:00) | 2200 | 100
                    """)
    void theTruckObeysItsLimitsAndHours(String tags, int through, int toStop, @TempDir Path folder) throws IOException {
        Path map = new Sketch()
                .way("highway=primary", "-200,0 0,0")
                .way(tags, "0,0 1000,0")
                .way("highway=primary", "1000,0 1200,0")
                .way("highway=primary", "0,0 0,500 1000,500 1000,0")
                .write(folder);
        IgaHopper hopper = Fixtures.loaded(new IgaHopper()
                .init(recipe().putObject("datareader.file", map.toString())
                        .putObject("graph.location", folder.resolve("graph").toString())
                        .putObject("prepare.min_network_size", 0))
                .setTrafficProfiles("truck")
                .set("traffic.time_zone", "Europe/Berlin"));
        assertThat(meters(hopper, "-100,0 1100,0")).isEqualTo(through);
        assertThat(meters(hopper, "-100,0 300,0")).isEqualTo(toStop);
        hopper.close();
    }

    private static long meters(IgaHopper hopper, String places) {
        double meters = hopper.route(
                        Sketch.trip(places).setProfile("truck").putHint("departure_time", "2027-03-02T08:00"))
                .getBest()
                .getDistance();
        return 100 * Math.round(meters / 100);
    }
}
