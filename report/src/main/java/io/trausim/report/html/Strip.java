package io.trausim.report.html;

import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.stream.History;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Draws the timeline of one stream as SVG. Equal neighbours are joined, so a quiet hour is as small as a second. */
final class Strip {
    private static final int WIDTH = 1000;
    private static final int LEFT = 70;
    private static final int CLASS_Y = 10;
    private static final int MODE_BOTTOM = 58;
    private static final int MODE_HEIGHT = 34;
    private static final int PHASE_BOTTOM = 98;
    private static final int PHASE_HEIGHT = 28;
    private static final int FINDING_Y = 110;
    private static final int AXIS_Y = 132;

    private final History history;
    private final long totalTicks;
    private final StringBuilder svg = new StringBuilder();

    private Strip(History history, long totalTicks) {
        this.history = history;
        this.totalTicks = Math.max(1, totalTicks);
    }

    static String draw(FrameStreamResult result, long totalTicks) {
        Strip strip = new Strip(result.frameStream().history(), totalTicks);
        strip.drawRows(List.copyOf(result.modes().keySet()));
        return "<svg role=\"img\" aria-label=\"Timeline\" viewBox=\"0 0 " + (LEFT + WIDTH + 30) + " 138\">" + strip.svg
                + "</svg>";
    }

    private void drawRows(List<Mode> modes) {
        drawAxis();
        label(CLASS_Y, "frames");
        label(PHASE_BOTTOM - PHASE_HEIGHT / 2, "alignment");
        label(FINDING_Y, "findings");
        bars("pause", CLASS_Y, history::hasFrames);
        bars(
                "speech",
                CLASS_Y,
                slice -> history.count(slice, History.Mark.SPEECH) > history.count(slice, History.Mark.PAUSE));
        bars("radio", CLASS_Y, slice -> history.count(slice, History.Mark.RADIO_LOSS) > 0);
        bars("order", PHASE_BOTTOM - PHASE_HEIGHT / 2, slice -> history.count(slice, History.Mark.ORDER) > 0);
        bars("damage", FINDING_Y, slice -> history.count(slice, History.Mark.FINDING) > 0);
        steps(slice ->
                history.hasFrames(slice) ? PHASE_BOTTOM - history.phase(slice) * PHASE_HEIGHT / Frame.TICKS : -1);
        for (int i = 0; i < modes.size(); i++) {
            if (modes.size() <= 4 || i == 0 || i == modes.size() - 1) {
                label(modeY(i, modes.size()), modes.get(i).toString());
            }
        }
        steps(slice -> {
            Mode mode = history.hasFrames(slice) ? history.mode(slice) : null;
            return mode == null || !modes.contains(mode) ? -1 : modeY(modes.indexOf(mode), modes.size());
        });
    }

    private static int modeY(int index, int count) {
        return MODE_BOTTOM - (count == 1 ? MODE_HEIGHT / 2 : index * MODE_HEIGHT / (count - 1));
    }

    private void drawAxis() {
        long stepTicks = Ticks.PER_SECOND / 10;
        for (int i = 0; totalTicks / stepTicks > 10; i++) {
            stepTicks = i % 3 == 1 ? stepTicks * 5 / 2 : stepTicks * 2;
        }
        for (long tick = 0; tick <= totalTicks; tick += stepTicks) {
            svg.append("<path class=\"grid\" d=\"M" + x(tick) + " 2v118\"/><text class=\"mid\" x=\"" + x(tick)
                    + "\" y=\"" + AXIS_Y + "\">" + Ticks.seconds(tick).toPlainString() + " s</text>");
        }
    }

    private void label(int y, String text) {
        svg.append("<text x=\"" + (LEFT - 8) + "\" y=\"" + (y + 4) + "\">" + text + "</text>");
    }

    private long x(long tick) {
        return LEFT + Math.min(tick, totalTicks) * WIDTH / totalTicks;
    }

    private void bars(String style, int y, IntPredicate on) {
        path("bar " + style, slice -> on.test(slice) ? y : -1, false);
    }

    private void steps(IntUnaryOperator y) {
        path("step", y, true);
    }

    /** Draws a horizontal line at the height of each slice, or none where that is -1. */
    private void path(String style, IntUnaryOperator y, boolean joined) {
        StringBuilder path = new StringBuilder();
        int before = -1;
        for (int start = 0, end = 0; start < History.SLICES; start = end) {
            int height = y.applyAsInt(start);
            while (end < History.SLICES && y.applyAsInt(end) == height) {
                end++;
            }
            if (height >= 0) {
                path.append(
                        joined && before >= 0 ? "V" + height : "M" + x(start * history.sliceTicks()) + " " + height);
                path.append('H').append(x(end * history.sliceTicks()));
            }
            before = height;
        }
        if (!path.isEmpty()) {
            svg.append("<path class=\"" + style + "\" d=\"" + path + "\"/>");
        }
    }
}
