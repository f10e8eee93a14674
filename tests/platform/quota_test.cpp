#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "platform/platform.hpp"

namespace rootpath {
namespace {

class CpuQuota : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(::mkdtemp(mount.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(mount); }
  void write(const std::string& name, const char* text) const {
    const std::filesystem::path path = mount + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }

  std::string mount = ::testing::TempDir() + "rootpath-XXXXXX";
};

TEST_F(CpuQuota, IsTheLeastOnTheWayUpAndRoundsUp) {
  write("/a/b/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota("0::/a/b\n", mount), std::nullopt);
  write("/cpu.max", "800000 100000\n");
  EXPECT_EQ(cpu_quota("0::/\n", mount), 8);
  write("/a/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota("0::/a/b\n", mount), 3);
}

TEST_F(CpuQuota, ReadsVersion1WhereAContainerSeesItsGroupAtTheTop) {
  const std::string membership = "3:cpuset:/other\n2:cpu,cpuacct:/docker/1\n";
  write("/cpu/cpu.cfs_period_us", "100000\n");
  write("/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota(membership, mount), std::nullopt);
  write("/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cpu_quota(membership, mount), 1);
  EXPECT_EQ(cpu_quota("3:cpuset:/\n", mount), std::nullopt);
}

}  // namespace
}  // namespace rootpath
