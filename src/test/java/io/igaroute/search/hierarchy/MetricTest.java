package io.igaroute.search.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.TestGraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricTest {
    @Test
    void aPartialCustomizationEqualsAWholeOneAndLeavesItsSourceAlone() {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            LinkGraph graph = new LinkGraph(TestGraph.random(random));
            List<Integer> links = IntStream.range(0, graph.tails.length).boxed().collect(Collectors.toList());
            if (seed % 3 == 0) Collections.shuffle(links, random);
            int[] order = links.stream().mapToInt(link -> link).toArray();
            Ranking ranking = seed % 2 == 0 ? Ranking.ofNodes(graph, order) : Ranking.ofLinks(graph, order);
            Hierarchy hierarchy =
                    Hierarchy.contract(graph, ranking, Integer.MAX_VALUE).orElseThrow();
            float[] weights = new float[order.length];
            for (int link = 0; link < weights.length; link++) weights[link] = random.nextFloat(50);
            Metric metric = Metric.of(hierarchy, weights);
            for (int write = 0; write < 8; write++) {
                float[] next = metric.linkWeights.clone();
                for (int i = random.nextInt(4); i >= 0; i--) {
                    next[random.nextInt(next.length)] =
                            random.nextInt(4) == 0 ? Float.POSITIVE_INFINITY : random.nextFloat(90);
                }
                Metric changed = metric.customizedFor(next);
                assertThat(arcWeights(changed)).as("seed %d", seed).isEqualTo(arcWeights(Metric.of(hierarchy, next)));
                assertThat(arcWeights(metric)).isEqualTo(arcWeights(Metric.of(hierarchy, metric.linkWeights)));
                metric = changed;
            }
        }
    }

    @Test
    void aChangeAtTheTopSharesThePagesBelowIt() {
        LinkGraph graph = new LinkGraph(TestGraph.random(new Random(1)));
        int[] order = IntStream.range(0, graph.tails.length).toArray();
        Hierarchy hierarchy = Hierarchy.contract(graph, Ranking.ofLinks(graph, order), Integer.MAX_VALUE)
                .orElseThrow();
        float[] weights = new float[order.length];
        Arrays.fill(weights, 10);
        Metric metric = Metric.of(hierarchy, weights);
        float[] next = weights.clone();
        next[next.length - 1] = 20;
        assertThat(metric.customizedFor(next).shareInCommonWith(metric))
                .isGreaterThan(0.5)
                .isLessThan(1);
    }

    private static List<String> arcWeights(Metric metric) {
        return IntStream.range(0, 2 * metric.hierarchy.size())
                .mapToObj(i -> metric.page(i % 2, i / 2))
                .distinct()
                .map(Arrays::toString)
                .toList();
    }
}
