package io.trausim.engine.fault;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.engine.io.UsageException;
import io.trausim.frame.Direction;
import io.trausim.link.Endpoint;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The faults that the simulators of one run have been given, and whether each has done anything. */
public final class SeededFaults {
    private final Map<Fault, List<Defect>> defects = new EnumMap<>(Fault.class);

    /**
     * Gives an end those faults of a list that are its own.
     *
     * @param bothEnds whether the other end is simulated too, and takes the rest
     */
    public Endpoint wrap(Endpoint end, List<FaultChoice> choices, Direction sends, boolean bothEnds) {
        Endpoint wrapped = end;
        for (FaultChoice choice : choices) {
            Fault fault = choice.fault();
            boolean meant = choice.sender() == null || choice.sender() == sends;
            boolean leftToOtherEnd = bothEnds && choice.sender() == null;
            if (meant && fault.suits(sends)) {
                Defect defect = fault.defect();
                defects.computeIfAbsent(fault, any -> new ArrayList<>()).add(defect);
                wrapped = defect.around(wrapped);
            } else if (meant && !leftToOtherEnd) {
                throw new UsageException(
                        fault + " is a fault of the " + fault.ends() + ", not of the " + Fault.endName(sends));
            }
        }
        return wrapped;
    }

    /** A warning for each fault that has changed nothing at any end, so that no test can have seen it. */
    public List<Finding> findings() {
        return defects.entrySet().stream()
                .filter(entry -> entry.getValue().stream().noneMatch(Defect::cameIntoPlay))
                .map(entry -> Finding.of(
                        Rule.FAULT_UNUSED,
                        new Place(0, null, null),
                        0,
                        1,
                        "the fault " + entry.getKey() + " never came into play, so this run says nothing about it"))
                .toList();
    }
}
