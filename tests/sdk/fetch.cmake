include(FetchContent)
FetchContent_Declare(Duet GIT_REPOSITORY "${DUET_URL}" GIT_TAG main)
FetchContent_MakeAvailable(Duet)
