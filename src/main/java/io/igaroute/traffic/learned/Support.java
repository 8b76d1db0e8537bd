package io.igaroute.traffic.learned;

/**
 * How far the trips that were learned from support a path's time.
 *
 * @param meters the path's length
 * @param learnedShare the share of the path's length that the learned times cover
 * @param withheldFactor how many times as long the path would take if its roads in the country, which keep the cost
 *     model's times, were as slow as the learned ones; at least 1
 */
public record Support(double meters, double learnedShare, double withheldFactor) {}
