package io.igaroute.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.reader.ReaderWay;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaneTagsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "name=x # 0 # 0",
                "lanes=4 # 2 # 2",
                "lanes=3 # 1.5 # 1.5",
                "lanes=1 # 1 # 1",
                "lanes=3,oneway=yes # 3 # 3",
                "lanes=2,junction=roundabout # 2 # 2",
                "lanes=4,highway=motorway,oneway=no # 2 # 2",
                "lanes=3,lanes:forward=2 # 2 # 1",
                "lanes:forward=1,lanes:backward=3 # 1 # 3",
                "lanes=5,lanes:both_ways=1 # 2 # 2",
                "lanes=3,oneway=yes,lanes:bus=1 # 2 # 2",
                "lanes=3,oneway=yes,lanes:psv=1,bus:lanes=yes|yes|designated # 2 # 2",
                "lanes=4,lanes:bus:backward=1 # 2 # 1",
                "lanes=4,busway=lane # 1 # 1",
                "lanes=1,oneway=yes,lanes:bus=1 # 1 # 1",
                "lanes=3; 2,oneway=yes # 2 # 2",
                "lanes=1.5,oneway=yes # 1.5 # 1.5",
                "lanes=0 # 0 # 0",
                "lanes=many # 0 # 0",
                "lanes=-2 # 0 # 0",
                "lanes=4000 # 0 # 0"
            })
    void lanesInEachDirection(String tags, double forward, double backward) {
        ReaderWay way = new ReaderWay(1);
        for (String tag : tags.split(",")) way.setTag(tag.split("=")[0], tag.split("=")[1]);
        assertThat(List.of(LaneTags.lanes(way, false), LaneTags.lanes(way, true)))
                .containsExactly(forward, backward);
    }
}
