package io.igaroute.bench;

import com.graphhopper.util.Helper;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints a script for wrk that asks for random trips. The argument is the map; the script takes the algorithm. */
public final class WrkScript {
    private WrkScript() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(arguments[0], folder));
        System.out.println("trips = {");
        for (Pair pair : Pairs.random(hopper, "car_iga", 1000, 1)) {
            if (!hopper.route(Bench.request(pair)).hasErrors()) {
                System.out.println("'point=" + pair.from() + "&point=" + pair.to() + "',");
            }
        }
        System.out.println("""
                }
                count = 0
                init = function(args) algorithm = args[1] end
                request = function()
                  count = count + 1
                  local departure = string.format('&departure_time=2027-03-02T%02d:%02d&', 6 + count % 14, count * 7 % 60)
                  return wrk.format(nil, '/route?profile=car_iga&algorithm=' .. algorithm .. departure .. trips[count % #trips + 1])
                end""");
        hopper.close();
        Helper.removeDir(folder.toFile());
    }
}
