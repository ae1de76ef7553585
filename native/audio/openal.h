#pragma once

#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

#include "platform/system/shared_library.h"

namespace gp::audio {

/// The functions of OpenAL Soft.
struct OpenAl {
  SharedLibrary library{LibraryName::openAl(), "sound needs OpenAL Soft"};
  decltype(&alcOpenDevice) openDevice = library.find("alcOpenDevice");
  decltype(&alcCloseDevice) closeDevice = library.find("alcCloseDevice");
  decltype(&alcLoopbackOpenDeviceSOFT) loopbackOpenDevice = library.find("alcLoopbackOpenDeviceSOFT");
  decltype(&alcRenderSamplesSOFT) renderSamples = library.find("alcRenderSamplesSOFT");
  decltype(&alcCreateContext) createContext = library.find("alcCreateContext");
  decltype(&alcDestroyContext) destroyContext = library.find("alcDestroyContext");
  decltype(&alcSetThreadContext) setThreadContext = library.find("alcSetThreadContext");
  decltype(&alcGetIntegerv) getDeviceIntegers = library.find("alcGetIntegerv");
  decltype(&alcGetString) getDeviceString = library.find("alcGetString");
  decltype(&alIsExtensionPresent) isExtensionPresent = library.find("alIsExtensionPresent");
  decltype(&alGetError) getError = library.find("alGetError");
  decltype(&alGenBuffers) genBuffers = library.find("alGenBuffers");
  decltype(&alDeleteBuffers) deleteBuffers = library.find("alDeleteBuffers");
  decltype(&alBufferData) bufferData = library.find("alBufferData");
  decltype(&alGenSources) genSources = library.find("alGenSources");
  decltype(&alDeleteSources) deleteSources = library.find("alDeleteSources");
  decltype(&alSourcei) sourcei = library.find("alSourcei");
  decltype(&alSourcef) sourcef = library.find("alSourcef");
  decltype(&alSource3f) source3f = library.find("alSource3f");
  decltype(&alGetSourcei) getSourcei = library.find("alGetSourcei");
  decltype(&alSourcePlay) sourcePlay = library.find("alSourcePlay");
  decltype(&alSourceRewind) sourceRewind = library.find("alSourceRewind");
  decltype(&alSourceQueueBuffers) sourceQueueBuffers = library.find("alSourceQueueBuffers");
  decltype(&alSourceUnqueueBuffers) sourceUnqueueBuffers = library.find("alSourceUnqueueBuffers");
};

/// Loads the library on first use. Throws if it is not installed.
inline const OpenAl& al() {
  static const OpenAl functions;
  return functions;
}

}  // namespace gp::audio
