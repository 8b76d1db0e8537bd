package io.igaroute.experiments.simulation;

import java.util.ArrayList;
import java.util.List;

/** An edge of SUMO's network: one direction of a street between two junctions. It is filled while the network loads. */
final class Street {
    /** A place on a street, and the direction of travel there in degrees. */
    record Spot(Position position, int heading) {}

    final String id;

    /** The OSM nodes that it passes, in the direction of travel. */
    final List<Position> line;

    /** The streets that a lane of this one is connected to. */
    final List<Street> next = new ArrayList<>();

    int lanes;

    /** The length of its lanes, which end where the junctions begin. */
    double meters;

    /** Its speed limit in m/s. */
    double maxSpeed;

    Street(String id, List<Position> line) {
        this.id = id;
        this.line = line;
    }

    /** The spot at a fraction of the street. It keeps clear of the nodes, where a request could snap to any street. */
    Spot at(double fraction) {
        double left = 0;
        for (int i = 1; i < line.size(); i++) left += fraction * line.get(i - 1).metersTo(line.get(i));
        int end = 1;
        for (; end < line.size() - 1 && left > line.get(end - 1).metersTo(line.get(end)); end++) {
            left -= line.get(end - 1).metersTo(line.get(end));
        }
        Position from = line.get(end - 1);
        Position to = line.get(end);
        double share = Math.max(0.2, Math.min(0.8, left / Math.max(0.01, from.metersTo(to))));
        return new Spot(from.toward(to, share), from.headingTo(to));
    }

    Spot middle() {
        return at(0.5);
    }

    @Override
    public String toString() {
        return id;
    }
}
