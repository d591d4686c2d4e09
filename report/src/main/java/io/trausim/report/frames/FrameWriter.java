package io.trausim.report.frames;

import io.trausim.engine.capture.BreachesByFrame;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.link.ReceivedFrame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the frames of one direction of one sub-channel, each as a line. */
abstract class FrameWriter {
    private static final Control[] CONTROLS = Control.values();

    final UnusualBits unusualBits = new UnusualBits();

    private final DataJson data = new DataJson();
    private final Map<String, @Nullable Object> dataKeys = new LinkedHashMap<>();

    /** Writes a frame that starts at a tick of its capture, with the breaches that are about it. */
    abstract void write(long tick, ReceivedFrame received, List<BreachesByFrame.Breach> broken, LineBuffer line);

    /** Takes a frame that is not written, but may hold part of an RLP frame that is. */
    final void passOver(ReceivedFrame received) {
        if (received.fields().isRaw()) {
            dataKeys(received);
        }
    }

    /** What a data frame has beside its D-bits. It is to be asked once for each frame. */
    final Map<String, @Nullable Object> dataKeys(ReceivedFrame received) {
        if (!dataKeys.isEmpty()) {
            dataKeys.clear();
        }
        data.add(received.startTick(), received.fields(), dataKeys);
        return dataKeys;
    }

    /** Adds each control field behind its name, but those of TFO only if they are set. */
    static void addControls(FrameFields fields, byte[][] names, LineBuffer line) {
        for (Control control : CONTROLS) {
            int value = fields.get(control);
            if (value > 0 || (value == 0 && !isTfo(control))) {
                line.add(names[control.ordinal()]).number(value);
            }
        }
    }

    private static boolean isTfo(Control control) {
        return control == Control.TFOE || control == Control.CONFIG_PROT || control == Control.MESSAGE_NO;
    }
}
