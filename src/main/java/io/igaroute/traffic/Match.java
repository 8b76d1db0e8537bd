package io.igaroute.traffic;

import java.util.List;

/** The links that a reading reaches. The remark says why there are none, or what the user might not expect. */
record Match(List<Target> targets, String remark) {
    static Match of(List<Target> targets) {
        return new Match(List.copyOf(targets), "");
    }

    static Match none(String remark) {
        return new Match(List.of(), remark);
    }
}
