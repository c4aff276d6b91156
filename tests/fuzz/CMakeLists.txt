# The mutation test finds its seeds where it would in the checkout.
file(GLOB_RECURSE seeds CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} seeds/*)
foreach(seed IN LISTS seeds)
  configure_file(${PROJECT_SOURCE_DIR}/${seed} ${HILLWALK_SCRATCH}/${seed} COPYONLY)
endforeach()
