package io.igaroute.learning.logs;

import com.carrotsearch.hppc.IntArrayList;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** A view of some fixes of a list, which takes four bytes for each. One vehicle may have millions. */
final class FixSelection extends AbstractList<Fix> implements RandomAccess {
    private final List<Fix> all;
    private final IntArrayList indexes = new IntArrayList();

    FixSelection(List<Fix> all) {
        this.all = all;
    }

    void select(int index) {
        indexes.add(index);
    }

    @Override
    public Fix get(int index) {
        return all.get(indexes.get(index));
    }

    @Override
    public int size() {
        return indexes.size();
    }
}
