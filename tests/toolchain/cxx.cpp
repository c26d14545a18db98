/* SPDX-License-Identifier: Apache-2.0 */
/* C++17 without exceptions. */
#include <algorithm>
#include <array>
#include <atomic>
#include <bitset>
#include <cfloat>
#include <chrono>
#include <climits>
#include <cmath>
#include <complex>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <list>
#include <map>
#include <memory>
#include <new>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <typeinfo>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include "rig.h"

namespace
{

int alive;

struct Filter {
    Filter()
    {
        alive++;
    }
    Filter(const Filter &) = delete;
    virtual ~Filter()
    {
        alive--;
    }
    virtual int apply(int sample) const = 0;
};

struct Gain : Filter {
    explicit Gain(int by = 2) : factor(by)
    {
    }
    int apply(int sample) const override
    {
        return sample * factor;
    }
    int factor;
};

struct Mute : Filter {
    int apply(int) const override
    {
        return 0;
    }
};

struct alignas(128) Line {
    char bytes[128];
};

struct Numbered {
    static inline int next;
    int number = next++;
};

Numbered second;
Numbered first __attribute__((init_priority(200)));

void globals_are_constructed_in_order()
{
    CHECK_EQ(first.number, 0);
    CHECK_EQ(second.number, 1);
}

void objects_come_and_go()
{
    Filter *volatile one = new Gain(3);
    Gain *volatile many = new Gain[3];
    auto line = std::make_unique<Line>();
    volatile size_t too_much = 0x10000000;

    CHECK_EQ(alive, 4);
    CHECK_EQ(one->apply(5) + many[2].apply(1), 17);
    CHECK(dynamic_cast<Gain *>(one) && !dynamic_cast<Mute *>(one));
    CHECK(typeid(*one) == typeid(Gain));
    CHECK_EQ(reinterpret_cast<uintptr_t>(line.get()) % 128, 0);
    CHECK(new (std::nothrow) char[too_much] == nullptr);
    delete one;
    delete[] many;
    CHECK_EQ(alive, 0);
}

struct Slow {
    static inline int made;
    Slow()
    {
        made++;
        osDelay(3);
        is_ready = true;
    }
    bool is_ready = false;
};

void use_static(void *)
{
    static Slow slow;

    CHECK(slow.is_ready);
}

void static_is_constructed_once_while_others_wait()
{
    osThreadId_t lower = rig_thread(use_static, nullptr, 1);
    osThreadId_t higher = rig_thread(use_static, nullptr, 2);

    use_static(nullptr);
    osThreadJoin(lower);
    osThreadJoin(higher);
    CHECK_EQ(Slow::made, 1);
}

thread_local Numbered own_number;

void thread_local_is_constructed_for_each_thread()
{
    int mine = own_number.number;
    auto other = [](void *number) { CHECK_EQ(own_number.number, *static_cast<int *>(number) + 1); };

    osThreadJoin(rig_thread(other, &mine, 1));
    CHECK_EQ(own_number.number, mine);
}

void containers_and_algorithms_work()
{
    std::vector<int> numbers = {3, 1, 2};
    std::map<std::string, std::optional<int>> named = {{"a name that needs the heap", 1}};
    std::unordered_map<int, std::variant<int, float>> hashed = {{1, 2.5F}};
    std::list<int> chain(numbers.begin(), numbers.end());
    std::function<int(int)> twice = [factor = 2](int value) { return value * factor; };

    std::sort(numbers.begin(), numbers.end());
    named["b" + std::to_string(7)] = twice(numbers.at(2));
    chain.reverse();
    CHECK_EQ(*named.at("b7"), 6);
    CHECK(std::get<float>(hashed[1]) == 2.5F);
    CHECK_EQ(chain.front(), 2);
    CHECK_EQ(std::accumulate(numbers.begin(), numbers.end(), 0), 6);
    CHECK(std::round(std::abs(std::complex<float>(3, 4))) == 5);
    CHECK_EQ(std::string_view("duet").find('e'), 2);
}

std::shared_ptr<Gain> shared;
std::atomic_flag is_copying = ATOMIC_FLAG_INIT;
std::shared_ptr<Gain> kept_above;

void reference_counts_survive_preemption()
{
    shared = std::make_shared<Gain>();
    rig_preempt_start([] { kept_above = kept_above ? nullptr : shared; });
    while (rig_interrupts < 4000) {
        std::shared_ptr<Gain> copy = shared;

        is_copying.test_and_set();
    }
    rig_preempt_stop();
    kept_above = nullptr;
    CHECK_EQ(shared.use_count(), 1);
    shared = nullptr;
    CHECK_EQ(alive, 0);
}

} // namespace

void suite()
{
    RUN(globals_are_constructed_in_order);
    RUN(objects_come_and_go);
    RUN(static_is_constructed_once_while_others_wait);
    RUN(thread_local_is_constructed_for_each_thread);
    RUN(containers_and_algorithms_work);
    RUN(reference_counts_survive_preemption);
}
