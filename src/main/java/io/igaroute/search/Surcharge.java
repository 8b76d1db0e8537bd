package io.igaroute.search;

/** What one forward search adds to the weights of links. It changes no travel time. */
public interface Surcharge {
    /**
     * The weight to add to a link that is entered from the one before. It may be negative, down to minus the weight.
     *
     * @param weight the link's own, with its delay
     * @param elapsed the seconds from the departure until the link is entered; 0 if the trip is static
     */
    double on(int before, int link, double weight, double elapsed);

    default Surcharge times(double factor) {
        return (before, link, weight, elapsed) -> factor * on(before, link, weight, elapsed);
    }
}
