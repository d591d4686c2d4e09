package io.trausim.analyzer.stream;

import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells of a stream's breaches while the watch goes on, once for each rule and call, and keeps the frames around them.
 */
final class Announcer {
    private final FrameStream frameStream;
    private final Details details;
    private final @Nullable BreachListener listener;

    Announcer(FrameStream frameStream, Details details, @Nullable BreachListener listener) {
        this.frameStream = frameStream;
        this.details = details;
        this.listener = listener;
    }

    /** Takes any breach as soon as it is found. */
    void onFound(Rule rule, long tick, Supplier<String> message) {
        if (listener != null) {
            listener.onBreach(frameStream.place(), rule, tick, message.get());
        }
    }

    /** Takes a breach once its party is known. */
    void onSettled(Breach breach) {
        FrameStreamSpan span = frameStream.spanAt(breach.tick());
        boolean isFirstOfDevice = breach.cause() == null && span.announced.add(breach.rule());
        if (span.illustrated.add(breach.rule()) || isFirstOfDevice) {
            frameStream.recentFrames().keepAround(breach.tick());
        }
        if (isFirstOfDevice) {
            details.announce(Finding.of(breach.rule(), frameStream.place(), breach.tick(), 1, breach.message())
                    .withSeverity(breach.severity()));
        }
    }
}
