// Transform feedback.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { TransformFeedback } from "../core/resources.js";
import { action, type Methods } from "../idl/methods.js";
import { lifeMethods } from "./objects.js";
import { isName, on, release, variableGetter } from "./programs.js";
import { joinNames } from "./uniforms.js";

function bind(c: Context, target: number, feedback: TransformFeedback | null) {
  const { bound } = c;
  if (!c.accepts(feedback)) return;
  if (target !== GL.TRANSFORM_FEEDBACK) return c.invalidEnum("transform feedback target", target);
  if (bound.feedback.program && !bound.feedback.isPaused) return c.invalidOperation("transform feedback is active");
  if (feedback) feedback.target = target;
  bound.feedback = feedback ?? bound.defaultFeedback;
  c.gl.bindTransformFeedback(target, feedback?.name ?? 0);
}

function begin(c: Context, mode: number): void {
  const { feedback, program } = c.bound;
  if (!c.attempt(() => c.gl.beginTransformFeedback(mode)) || !program) return;
  feedback.program = program;
  c.bound.activeFeedbacks.add(feedback);
  program.users++;
  program.activeFeedbacks++;
}

function end(c: Context): void {
  const { feedback } = c.bound;
  const { program } = feedback;
  c.gl.endTransformFeedback();
  if (!program) return;
  feedback.program = null;
  c.bound.activeFeedbacks.delete(feedback);
  feedback.isPaused = false;
  program.activeFeedbacks--;
  release(c, program);
}

export const FEEDBACK_2: Methods = {
  ...lifeMethods("TransformFeedback", "WebGLTransformFeedback", TransformFeedback, (c, feedback) => {
    if (feedback.program) return Boolean(c.invalidOperation("the transform feedback is active"));
    if (c.bound.feedback === feedback) bind(c, GL.TRANSFORM_FEEDBACK, null);
  }),
  bindTransformFeedback: action("u TransformFeedback?", bind),
  beginTransformFeedback: action("u", begin),
  endTransformFeedback: action("", end),
  pauseTransformFeedback: action("", (c) => {
    c.bound.feedback.isPaused = c.bound.feedback.program !== null;
    c.gl.pauseTransformFeedback();
  }),
  resumeTransformFeedback: action("", (c) => {
    const { feedback, program } = c.bound;
    if (feedback.program !== program)
      return c.invalidOperation("the transform feedback did not begin with this program");
    feedback.isPaused = false;
    c.gl.resumeTransformFeedback();
  }),
  transformFeedbackVaryings: on("Program strings u", (c, program, names: string[], mode: number) => {
    if (names.every((name) => isName(c, name))) c.gl.transformFeedbackVaryings(program.name, mode, joinNames(names));
  }),
  getTransformFeedbackVarying: variableGetter("getTransformFeedbackVarying"),
};
