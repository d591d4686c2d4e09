package io.trausim.analyzer.stream;

import io.trausim.analyzer.detail.Details;
import io.trausim.analyzer.detail.KeptSpeech;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells of a stream's findings as they are made, once for each rule and call, and keeps the frames around them. */
final class Announcer implements FindingLog.Listener {
    private final FrameStream frameStream;
    private final Details details;
    private final @Nullable BreachListener listener;

    Announcer(FrameStream frameStream, Details details, @Nullable BreachListener listener) {
        this.frameStream = frameStream;
        this.details = details;
        this.listener = listener;
    }

    FrameStreamSpan newSpan(long tick) {
        return new FrameStreamSpan(tick, new FindingLog(this), details.keepsSpeech() ? new KeptSpeech(details) : null);
    }

    /** Takes any breach, which may yet become another's consequence or turn out to be none. */
    void onBreach(Rule rule, long tick, Supplier<String> message) {
        if (listener != null) {
            listener.onBreach(frameStream.place(), rule, tick, message.get());
        }
        illustrate(rule, tick);
    }

    private void illustrate(Rule rule, long tick) {
        if (frameStream.spanAt(tick).illustrated.add(rule)) {
            frameStream.recentFrames().keepAround(tick);
        }
    }

    @Override
    public void onFirst(Rule rule, Severity severity, long tick, String message) {
        illustrate(rule, tick);
        if (frameStream.spanAt(tick).announced.add(rule)) {
            details.announce(
                    Finding.of(rule, frameStream.place(), tick, 1, message).withSeverity(severity));
        }
    }
}
