# Writes every .glsl file under SHADER_DIR into OUTPUT, as the table that gl/shader_source.h declares.
file(GLOB_RECURSE files RELATIVE ${SHADER_DIR} ${SHADER_DIR}/*.glsl)
set(entries "")
foreach(name ${files})
  file(READ ${SHADER_DIR}/${name} text)
  string(APPEND entries "      {\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"gl/shader_source.h\"

const std::map<std::string_view, std::string_view>& gp::gl::embeddedShaders() {
  static const std::map<std::string_view, std::string_view> table = {
${entries}  };
  return table;
}
")
