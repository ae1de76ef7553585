#pragma once

#include "core/intern.h"
#include "gl/object.h"

namespace gp::gl {

/// Stands for the driver of the current context, on which all that it has worked out depends.
ContentKey driverKey();

/// Links `program` from the user's cache, and tells whether that worked. Otherwise it is left ready for shaders.
bool loadBinary(Object<ProgramKind>& program, const ContentKey& key);
/// Keeps a linked program in the user's cache, if the driver hands it out.
void saveBinary(GLuint program, const ContentKey& key);

}  // namespace gp::gl
