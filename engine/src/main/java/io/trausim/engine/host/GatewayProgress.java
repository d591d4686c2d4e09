package io.trausim.engine.host;

import io.trausim.analyzer.call.Call;
import io.trausim.engine.io.Internal;
import java.util.List;
import java.util.Map;

/** The progress of a media gateway, whose calls come and go without end. */
@Internal
public interface GatewayProgress extends Progress {
    /** The calls that have ended since it was last asked. */
    List<EndedCall> takeEndedCalls();

    /** How many calls have ended so far in each way. */
    Map<Call.Ending, Long> countsByEnding();

    /** How many connections it has now. */
    int connectionCount();
}
