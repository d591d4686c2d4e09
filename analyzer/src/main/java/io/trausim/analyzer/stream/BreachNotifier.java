package io.trausim.analyzer.stream;

import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells those who watch a run of one stream's breaches. The listener hears every breach at once. The first breach of
 * each rule in a call becomes a new finding, and the frames around it are kept for the report.
 */
final class BreachNotifier {
    private final FrameStream frameStream;
    private final Details details;
    private final @Nullable BreachListener listener;

    BreachNotifier(FrameStream frameStream, Details details, @Nullable BreachListener listener) {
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
        boolean isFirstOfDevice = breach.cause() == null && span.rulesWithNewFinding.add(breach.rule());
        boolean isFirstOfRule = span.rulesWithKeptFrames.add(breach.rule());
        if (isFirstOfRule || isFirstOfDevice) {
            frameStream.recentFrames().keepAround(breach.tick());
        }
        if (isFirstOfDevice) {
            details.addNewFinding(Finding.of(breach.rule(), frameStream.place(), breach.tick(), 1, breach.message())
                    .withSeverity(breach.severity()));
        }
    }
}
