package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.Breach;
import org.jspecify.annotations.Nullable;

/**
 * A breach with its place.
 *
 * @param call null if it belongs to no call
 */
public record PlacedBreach(Place place, @Nullable Call call, Breach breach) {
    public Rule rule() {
        return breach.rule();
    }
}
