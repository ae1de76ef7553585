// Node-API is exported by the running program. An import library would tie it to the name node.exe, which a packed game
// does not have, so each function is defined here as a jump through a slot that is filled when the addon loads.
#ifdef _WIN32

#include "platform/system/win32.h"

// All of version 8, which is closed, without the prefix. `__imp_` is the name by which `dllimport` asks for a slot.
asm(".section .data$node_api, \"dw\"\n"
    ".balign 8\n"
    "gpNodeApiSlots:\n"
    ".irp name, "
    "acquire_threadsafe_function, add_async_cleanup_hook, add_env_cleanup_hook, add_finalizer, "
    "adjust_external_memory, async_destroy, async_init, call_function, call_threadsafe_function, "
    "cancel_async_work, check_object_type_tag, close_callback_scope, close_escapable_handle_scope, "
    "close_handle_scope, coerce_to_bool, coerce_to_number, coerce_to_object, coerce_to_string, create_array, "
    "create_array_with_length, create_arraybuffer, create_async_work, create_bigint_int64, create_bigint_uint64, "
    "create_bigint_words, create_buffer, create_buffer_copy, create_dataview, create_date, create_double, "
    "create_error, create_external, create_external_arraybuffer, create_external_buffer, create_function, "
    "create_int32, create_int64, create_object, create_promise, create_range_error, create_reference, "
    "create_string_latin1, create_string_utf16, create_string_utf8, create_symbol, create_threadsafe_function, "
    "create_type_error, create_typedarray, create_uint32, define_class, define_properties, delete_async_work, "
    "delete_element, delete_property, delete_reference, detach_arraybuffer, escape_handle, fatal_error, "
    "fatal_exception, get_all_property_names, get_and_clear_last_exception, get_array_length, "
    "get_arraybuffer_info, get_boolean, get_buffer_info, get_cb_info, get_dataview_info, get_date_value, "
    "get_element, get_global, get_instance_data, get_last_error_info, get_named_property, get_new_target, "
    "get_node_version, get_null, get_property, get_property_names, get_prototype, get_reference_value, "
    "get_threadsafe_function_context, get_typedarray_info, get_undefined, get_uv_event_loop, "
    "get_value_bigint_int64, get_value_bigint_uint64, get_value_bigint_words, get_value_bool, get_value_double, "
    "get_value_external, get_value_int32, get_value_int64, get_value_string_latin1, get_value_string_utf16, "
    "get_value_string_utf8, get_value_uint32, get_version, has_element, has_named_property, has_own_property, "
    "has_property, instanceof, is_array, is_arraybuffer, is_buffer, is_dataview, is_date, is_detached_arraybuffer, "
    "is_error, is_exception_pending, is_promise, is_typedarray, make_callback, module_register, new_instance, "
    "object_freeze, object_seal, open_callback_scope, open_escapable_handle_scope, open_handle_scope, "
    "queue_async_work, ref_threadsafe_function, reference_ref, reference_unref, reject_deferred, "
    "release_threadsafe_function, remove_async_cleanup_hook, remove_env_cleanup_hook, remove_wrap, "
    "resolve_deferred, run_script, set_element, set_instance_data, set_named_property, set_property, "
    "strict_equals, throw, throw_error, throw_range_error, throw_type_error, type_tag_object, typeof, "
    "unref_threadsafe_function, unwrap, wrap"
    R"(
  .section .data$node_api, "dw"
  .globl __imp_napi_\name
  __imp_napi_\name: .quad 0, 1f
  .section .rdata, "dr"
  1: .asciz "napi_\name"
  .text
  .globl napi_\name
  napi_\name: jmp *__imp_napi_\name(%rip)
.endr
.section .data$node_api, "dw"
.quad 0, 0
.text
)");

struct NodeApiSlot {
  FARPROC address;
  /// Null after the last.
  const char* name;
};

extern "C" NodeApiSlot gpNodeApiSlots[];

[[gnu::constructor]] static void fillNodeApiSlots() {
  for (NodeApiSlot* slot = gpNodeApiSlots; slot->name != nullptr; ++slot) {
    slot->address = GetProcAddress(GetModuleHandleW(nullptr), slot->name);
  }
}

#endif
