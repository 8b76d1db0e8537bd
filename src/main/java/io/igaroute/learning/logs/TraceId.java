package io.igaroute.learning.logs;

/** What a fix belongs to. A part that the file does not give is empty. */
record TraceId(Scope scope, String vehicle, String trip) {
    enum Scope {
        /** A trip. Its id may start anew in each file. */
        TRIP,
        /** A vehicle whose id holds in all files. */
        VEHICLE,
        /** A recorder whose id holds within its file, such as a GPX track. */
        RECORDER,
        /** A file, or a list within it, that has no id and is assumed to be of one vehicle. */
        UNNAMED
    }

    /** An id that was pasted from a web page may have no-break spaces. */
    TraceId {
        vehicle = vehicle.replace('\u00A0', ' ');
        trip = trip.replace('\u00A0', ' ');
    }

    /** Of the rows without an id that stand directly in a file. */
    static final TraceId FILE = unnamed(0);

    /** Of the rows without an id in one of a file's lists, counted from 1. */
    static TraceId unnamed(long list) {
        return new TraceId(Scope.UNNAMED, String.valueOf(list), "");
    }
}
