// The half of DrawList that talks to GL.
#include "render/draw_list.h"

namespace gp {
namespace {

void cull(GLenum face) {
  (face == GL_NONE ? glDisable : glEnable)(GL_CULL_FACE);
  if (face != GL_NONE) glCullFace(face);
}

}  // namespace

void DrawList::upload(gl::Device& device) {
  const size_t bytes = (opaque_.size() + blended_.size()) * sizeof(Instance);
  if (bytes == 0) return;
  for (SpriteMaterials& materials : spriteMaterials_) materials.upload(device);
  glBindBuffer(GL_ARRAY_BUFFER, instanceBuffer_.name());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(bytes), instances_.data(), GL_STREAM_DRAW);
  hookInstances_.upload(device, origin_);
  if (!deformations_.empty()) deformationBuffer_.upload(deformations_, GL_STREAM_DRAW);
  device.stats.uploadedBytes += static_cast<double>(bytes + deformations_.size() * sizeof(vec4));
}

gl::Program& DrawList::programOf(gl::Device& device, const Batch& batch, const MeshPass& pass) const {
  const Material& material = *batch.primitive->material;
  if (batch.sprites >= 0)
    return device.programs.start(batch.cloud != nullptr ? batch.cloud->vertexFile() : "mesh/sprite.vert.glsl",
                                 "mesh/sprite.frag.glsl", pass.features, spriteMaterials_[batch.sprites].mapFeatures(),
                                 spriteMaterials_[batch.sprites].blendFeatures());
  if (batch.facets != nullptr)
    return device.programs.start("mesh/facet.vert.glsl", "mesh/facet.frag.glsl", pass.features, batch.facets->features,
                                 material.features());
  if (material.hooks() != nullptr)
    return material.hookedProgram(device, pass.fragmentFile, pass.features, batch.primitive->geometry->features(),
                                  gl::Device::kTextureUnits - pass.textureUnits, pass.coverageOnly);
  return device.programs.start(
      "mesh/mesh.vert.glsl", pass.fragmentFile, pass.features, batch.primitive->geometry->features(),
      pass.coverageOnly ? material.coverageFeatures()
                        : material.featuresWithin(device, gl::Device::kTextureUnits - pass.textureUnits));
}

gl::Program* DrawList::readyProgramOf(gl::Device& device, const Batch& batch, const MeshPass& pass) const {
  gl::Program& own = programOf(device, batch, pass);
  Primitive& primitive = *batch.primitive;
  if (pass.coverageOnly) return &own.finish();
  // What has been seen must not vanish when the lights change.
  if (!device.defersPrograms || primitive.hasShown || own.isCompiled()) {
    primitive.hasShown = true;
    return &own.finish();
  }
  const Material& material = *primitive.material;
  const bool isSolid = material.data().alphaMode == AlphaMode::Opaque && !material.isSorted() && !material.hooks();
  if (!isSolid || batch.sprites >= 0 || batch.facets != nullptr) return nullptr;
  gl::Program* plain =
      device.programs.find("mesh/mesh.vert.glsl", pass.fragmentFile, pass.features, primitive.geometry->features(), {});
  return plain != nullptr && plain != &own && plain->isCompiled() ? &plain->finish() : nullptr;
}

void DrawList::draw(gl::Device& device, Queue queue, const MeshPass& pass) {
  gl::Program* current = nullptr;
  const Material* bound = nullptr;
  std::optional<gl::DrawState> state;
  const bool isSorted = queue == Queue::Transmissive || queue == Queue::Blended;
  for (const Batch& batch : batches(queue)) {
    const Material& material = *batch.primitive->material;
    if (pass.accepts != nullptr && !pass.accepts(material)) continue;
    if (isSorted && std::exchange(state, material.drawState()) != material.drawState()) {
      gl::Device::setState(material.drawState().depth, material.drawState().blend);
    }
    if (pass.coverageOnly && material.colorMap() != nullptr && material.data().alphaMode != AlphaMode::Opaque) {
      material.colorMap()->texture->cutsOut = true;
    }
    Geometry& geometry = geometryOf(batch);
    const SpriteMaterials* sprites = batch.sprites < 0 ? nullptr : &spriteMaterials_[batch.sprites];
    gl::Program* ready = readyProgramOf(device, batch, pass);
    if (ready == nullptr) continue;
    gl::Program& program = *ready;
    if (std::exchange(current, &program) != &program) {
      program.use();
      pass.bind(program);
      program.set("worldOrigin", vec3(origin_));
      if (!deformations_.empty()) program.setTexture("deformations", deformationBuffer_.name());
      bound = nullptr;
    }
    if (sprites != nullptr) {
      sprites->bind(device, program);
    } else if (std::exchange(bound, &material) != &material) {
      material.bind(device, program);
    }
    if (batch.cloud != nullptr) {
      batch.cloud->draw(device, program, origin_, forward_);
      continue;
    }
    if (material.hooks() != nullptr) {
      hookInstances_.bind(program, batch.first);
      if (pass.coverageOnly) material.learnFromOutline(program);
    }
    geometry.bind(device, program);
    if (material.data().wireframe) glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    drawBatch(device, program, batch, pass.faces);
    if (material.data().wireframe) glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
  }
}

void DrawList::drawBatch(gl::Device& device, const gl::Program& program, const Batch& batch, MeshPass::Faces faces) {
  glBindBuffer(GL_ARRAY_BUFFER, instanceBuffer_.name());
  for (GLuint i = 0; i < Geometry::kInstanceAttributes; i++) {
    glVertexAttribPointer(Geometry::kFirstInstanceAttribute + i, 4, GL_FLOAT, GL_FALSE, sizeof(Instance),
                          gl::offset(batch.first * sizeof(Instance) + i * sizeof(vec4)));
  }
  glFrontFace(batch.mirrored ? GL_CW : GL_CCW);
  program.set("handedness", batch.mirrored ? -1.0F : 1.0F);
  if (faces == MeshPass::Faces::None) {
    cull(GL_NONE);
    program.set("showsBacks", batch.primitive->material->data().doubleSided ? 1.0F : 0.0F);
    return geometryOf(batch).drawEdges(device, batch.count, batch.level);
  }
  const auto drawWithout = [&](GLenum face) {
    cull(face);
    geometryOf(batch).draw(device, batch.count, batch.level);
  };
  if (faces != MeshPass::Faces::OfMaterial) return drawWithout(faces == MeshPass::Faces::Both ? GL_NONE : GL_FRONT);
  if (batch.twice && batch.count > 1) {
    // Culling cannot alternate within a draw, so each instance comes twice and the shader drops the side not due.
    const auto repeatInstances = [&program](GLuint times) {
      for (GLuint i = 0; i < Geometry::kInstanceAttributes; i++) {
        glVertexAttribDivisor(Geometry::kFirstInstanceAttribute + i, times);
      }
      program.set("sidesInTurn", static_cast<float>(times - 1));
    };
    repeatInstances(2);
    cull(GL_NONE);
    geometryOf(batch).draw(device, size_t{2} * batch.count, batch.level);
    return repeatInstances(1);
  }
  if (batch.twice) drawWithout(GL_FRONT);
  const bool hidesItsBack = batch.twice || (batch.facets != nullptr && batch.facets->isSolid);
  drawWithout(batch.primitive->material->data().doubleSided && !hidesItsBack ? GL_NONE : GL_BACK);
}

}  // namespace gp
