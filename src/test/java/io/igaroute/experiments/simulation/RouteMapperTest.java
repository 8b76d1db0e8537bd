package io.igaroute.experiments.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The streets ab, bc and cd in a row, and a way round from b over x to c. Each letter is a node. */
class RouteMapperTest {
    private final Street ab = street("ab");
    private final Street bc = street("bc");
    private final Street cd = street("cd");
    private final Street round = street("bxc");
    private final RouteMapper mapper = new RouteMapper(List.of(ab, bc, cd, round));

    private static List<Position> points(String nodes) {
        return nodes.chars().mapToObj(node -> new Position(48, node / 1000.0)).toList();
    }

    private static Street street(String nodes) {
        Street street = new Street(nodes, new ArrayList<>(points(nodes)));
        street.meters = 100;
        street.maxSpeed = 10;
        return street;
    }

    private RouteMapper.Mapped map(String nodes, Street... exitsOfFirst) {
        ab.next.addAll(List.of(exitsOfFirst));
        bc.next.add(cd);
        round.next.add(cd);
        return mapper.map(ab, points(nodes), cd);
    }

    @Test
    void aRouteIsFollowedEvenIfAnotherIsFaster() {
        assertThat(map("?bxc?", bc, round)).isEqualTo(new RouteMapper.Mapped(List.of(ab, round, cd), false));
    }

    @Test
    void aTurnThatSumoLacksIsADiversion() {
        assertThat(map("?bc?", round)).isEqualTo(new RouteMapper.Mapped(List.of(ab, round, cd), true));
    }

    @Test
    void aStreetThatNetconvertReshapedIsNoDiversion() {
        assertThat(map("?byc?", bc)).isEqualTo(new RouteMapper.Mapped(List.of(ab, bc, cd), false));
    }
}
