package io.trausim.analyzer.stream;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;

/** Hears each single breach of a rule as it is found, before it is known what caused it. */
public interface BreachListener {
    void onBreach(Place place, Rule rule, long tick, String message);
}
