package io.igaroute.learning.logs;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list of fixes in one primitive array, since a log may have millions. */
final class Fixes extends AbstractList<Fix> implements RandomAccess {
    private final double[] numbers;

    Fixes(List<Fix> fixes) {
        numbers = new double[3 * fixes.size()];
        int next = 0;
        for (Fix fix : fixes) {
            numbers[next++] = fix.time();
            numbers[next++] = fix.lat();
            numbers[next++] = fix.lon();
        }
    }

    @Override
    public Fix get(int index) {
        return new Fix(numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]);
    }

    @Override
    public int size() {
        return numbers.length / 3;
    }
}
