# Each module uses the build system as someone outside the checkout does.
foreach(name test_debian_package test_examples test_manuals test_refusals)
  borderline_add_program_test(${name} FOLDER package)
  set_tests_properties(${name} PROPERTIES LABELS package)
endforeach()
