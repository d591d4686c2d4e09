package io.trausim.engine.host;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.engine.io.Internal;
import java.util.List;

/** A call that a gateway has carried to its end, with its own findings and verdict. */
@Internal
public record EndedCall(Call call, List<Finding> findings, Verdict verdict) {}
