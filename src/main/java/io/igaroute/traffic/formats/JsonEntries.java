package io.igaroute.traffic.formats;

import io.igaroute.table.InputException;

/** Tells apart the entries that share a line, as all do in compact JSON. The first of a line needs no label. */
final class JsonEntries {
    private final ReadingSink sink;
    private long lastLine;
    private long number;

    JsonEntries(ReadingSink sink) {
        this.sink = sink;
    }

    /** Returns the label of the next entry, which starts on this line. */
    String next(long line) {
        number = line == lastLine ? number + 1 : 1;
        lastLine = line;
        return number == 1 ? "" : " (entry " + number + " of that line)";
    }

    /** Whatever is said of the entry meanwhile ends in its label. A refusal of a special kind is about the whole input. */
    void read(String label, Runnable entry) {
        sink.label(label);
        try {
            entry.run();
        } catch (InputException e) {
            throw label.isEmpty() || e.getClass() != InputException.class
                    ? e
                    : new InputException(e.getMessage() + label);
        }
    }
}
