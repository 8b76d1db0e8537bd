package io.igaroute.learning;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import io.igaroute.network.LinkPart;
import io.igaroute.traffic.learned.LinkTerms;
import io.igaroute.traffic.learned.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sparse design matrix of the regression: which parameters bear on which observation.
 *
 * <p>The parameter vector holds the {@link WeekBasis}, then {@link #PIECE_OFFSET}, then the values of each term that
 * enough trips have used.
 */
final class Design {
    /** The index of the parameter for the systematic difference between pieces of traces and whole trips. */
    static final int PIECE_OFFSET = WeekBasis.SIZE;

    /** A term is learned only if this many trips use it. With fewer, the model could reveal an individual trip. */
    static final int MIN_TRIPS = 3;
    /** A peak term has a value for each knot of the day, and so needs more trips. */
    private static final int MIN_TRIPS_FOR_PEAKS = 20;

    /**
     * A link that some observation uses.
     *
     * @param running the parameter indexes of its running terms
     * @param waiting the parameter indexes of its waiting terms
     * @param peakGroup its index into {@link Design#peakGroups}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Link(LinkTerms terms, int[] running, int[] waiting, int peakGroup) {}

    /** The peak terms that several links share. {@code curves} holds the index of each term's first parameter. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record PeakGroup(double influence, int[] curves) {}

    final List<Observation> observations;
    final Map<Term, Integer> firstParameters = new LinkedHashMap<>();
    final List<Link> links = new ArrayList<>();
    final List<PeakGroup> peakGroups = new ArrayList<>();
    /** The index into {@link #links} of each link of the map that an observation uses. */
    final int[] numberOfLink;
    /** For each observation, the shares of the running and the waiting time of its first link, and then of its last. */
    private final float[] endShares;

    int parameterCount = PIECE_OFFSET + 1;

    /** Numbers the links and terms of the observations. The observations of one trip must be consecutive. */
    Design(List<Observation> observations, MapTerms map) {
        this.observations = observations;
        endShares = new float[4 * observations.size()];
        numberOfLink = new int[map.linkCount()];
        IntIntHashMap numbers = new IntIntHashMap();
        List<LinkTerms> used = new ArrayList<>();
        List<IntArrayList> trips = new ArrayList<>();
        int next = 0;
        for (Observation observation : observations) {
            for (LinkPart part : observation.parts()) {
                int link = map.original(part.link());
                if (!numbers.containsKey(link)) {
                    numbers.put(link, used.size());
                    used.add(map.terms(link));
                    trips.add(new IntArrayList(2));
                }
                IntArrayList onLink = trips.get(numbers.get(link));
                boolean known = !onLink.isEmpty() && onLink.get(onLink.size() - 1) == observation.trip();
                if (!known && onLink.size() < MIN_TRIPS_FOR_PEAKS) onLink.add(observation.trip());
                numberOfLink[part.link()] = numbers.get(link);
            }
            for (int end : new int[] {0, observation.parts().size() - 1}) {
                LinkPart part = observation.parts().get(end);
                endShares[next++] = (float) (part.to() - part.from());
                endShares[next++] = (float) map.waitingShare(part);
            }
        }
        numberTerms(used, trips);
        addLinks(used);
    }

    /** The share of a link's running time that an observation drives, by its index among {@code count} links. */
    float runningShare(int observation, int index, int count) {
        return index == 0 ? endShares[4 * observation] : index == count - 1 ? endShares[4 * observation + 2] : 1;
    }

    float waitingShare(int observation, int index, int count) {
        return index == 0 ? endShares[4 * observation + 1] : index == count - 1 ? endShares[4 * observation + 3] : 1;
    }

    private void numberTerms(List<LinkTerms> used, List<IntArrayList> trips) {
        Map<Term, IntHashSet> tripsByTerm = new HashMap<>();
        for (int link = 0; link < used.size(); link++) {
            LinkTerms terms = used.get(link);
            for (List<Term> ofPart : List.of(terms.running(), terms.waiting(), terms.peaks())) {
                for (Term term : ofPart) {
                    if (firstParameters.containsKey(term)) continue;
                    IntHashSet termTrips = tripsByTerm.computeIfAbsent(term, unused -> new IntHashSet());
                    termTrips.addAll(trips.get(link));
                    if (termTrips.size() < (term.kind().part() == Term.Part.PEAKS ? MIN_TRIPS_FOR_PEAKS : MIN_TRIPS)) {
                        continue;
                    }
                    tripsByTerm.remove(term);
                    firstParameters.put(term, parameterCount);
                    parameterCount += term.kind().valueCount();
                }
            }
        }
    }

    private void addLinks(List<LinkTerms> used) {
        Map<List<?>, Integer> groupNumbers = new HashMap<>();
        for (LinkTerms terms : used) {
            int[] curves = parameters(terms.peaks());
            int peakGroup = groupNumbers.computeIfAbsent(List.of(terms.influence(), IntArrayList.from(curves)), key -> {
                peakGroups.add(new PeakGroup(terms.influence(), curves));
                return peakGroups.size() - 1;
            });
            links.add(new Link(terms, parameters(terms.running()), parameters(terms.waiting()), peakGroup));
        }
    }

    private int[] parameters(List<Term> terms) {
        return terms.stream()
                .mapToInt(term -> firstParameters.getOrDefault(term, -1))
                .filter(number -> number >= 0)
                .toArray();
    }
}
