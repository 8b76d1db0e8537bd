package io.igaroute.traffic;

import java.util.List;

/** The links that a reading reaches, or the reason why it reaches none. */
record Match(List<Target> targets, String reason) {
    static Match of(List<Target> targets) {
        return new Match(List.copyOf(targets), "");
    }

    static Match none(String reason) {
        return new Match(List.of(), reason);
    }
}
