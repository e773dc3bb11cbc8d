/* Which changes to a command's files have its stored runs measured again. */
#include "tests/support/testing.h"

#define RUN "bneck run e.yaml --out r"

/* The script gets the instance, the solution and the further arguments. */
static void write_experiment(const char *script, const char *arguments, const char *keys)
{
    char *text =
             format_text("%s\nbneck solve spanning-tree \"$1\" -o \"$2\" > /dev/null\n", script),
         *config = format_text("problem: spanning-tree\nrepetitions: 2\ncounters: []\n"
                               "instances: [{generator: path, n: 5}]\nvariants:\n"
                               "- {command: [sh, s.sh, '{instance}', '{solution}', %s]%s}\n",
                               arguments, keys);
    write_text("s.sh", text);
    write_text("e.yaml", config);
    free(text);
    free(config);
}

static bool is_up_to_date(void)
{
    return strstr(succeed(RUN " --dry-run").out, "\n0 runs to make") != NULL;
}

TEST(a_file_that_is_read_counts_whatever_it_is_called)
{
    write_experiment("cat t.bin a.log > /dev/null", "--layout=t.bin, --output, a.log", "");
    succeed("touch t.bin a.log && " RUN);
    assert_true(is_up_to_date());
    write_text("t.bin", "x");
    assert_false(is_up_to_date());
    write_text("t.bin", "");
    assert_true(is_up_to_date());
    write_text("a.log", "x");
    assert_false(is_up_to_date());
}

TEST(a_file_that_is_written_does_not_count_whatever_it_is_called)
{
    write_experiment("echo x | tee -a old >> new", "--table=old, --input=new", "");
    succeed("touch old && " RUN);
    assert_true(is_up_to_date());
    succeed("bneck run e.yaml --out elsewhere && " RUN);
    assert_true(is_up_to_date());
    assert_contains(succeed(RUN " --dry-run").err, "seen to be its outputs: old, new");
    succeed("echo : >> s.sh");
    assert_false(is_up_to_date());
}

TEST(a_file_that_is_read_and_written_costs_one_more_run)
{
    write_experiment("cat cache > /dev/null; echo x >> cache", "cache", "");
    assert_contains(succeed("touch -t 200001010000 cache && " RUN).err,
                    "cache was written during the run");
    assert_false(is_up_to_date());
    succeed(RUN);
    assert_true(is_up_to_date());
    write_text("cache", "another");
    assert_false(is_up_to_date());
}

TEST(an_input_that_is_edited_during_the_run_still_counts)
{
    write_experiment("cat t > /dev/null; test -e done || echo x | tee done > t", "--table=t", "");
    succeed("touch t && " RUN);
    assert_false(is_up_to_date());
    succeed(RUN " && echo y > t");
    assert_false(is_up_to_date());
}

TEST(a_watched_file_is_never_an_output)
{
    write_experiment("echo x >> t", "t", ", watch: t");
    succeed("touch t && " RUN);
    assert_false(is_up_to_date());
}

TEST(a_run_that_was_killed_goes_on)
{
    write_experiment("echo x >> new; cp r/commands.json meanwhile", "--log=new", "");
    succeed(RUN " && cp meanwhile r/commands.json");
    assert_true(is_up_to_date());
}

/* While the file is absent, the key and the manifest are those of a release that overlooked it. */
TEST(a_folder_without_a_record_goes_on_unless_a_file_is_newer)
{
    write_experiment(":", "--layout=t.bin", "");
    succeed(RUN " && rm r/commands.json && echo x > t.bin && touch -t 210001010000 t.bin");
    assert_false(is_up_to_date());
    succeed("touch -t 200001010000 t.bin");
    assert_true(is_up_to_date());
    succeed(RUN " && touch t.bin");
    assert_true(is_up_to_date());
    write_text("t.bin", "y");
    assert_false(is_up_to_date());
}

TEST(a_generator_keeps_its_instances_when_it_writes_a_file)
{
    write_text("g.sh", "echo x >> old; echo a,b,1 > \"$1\"\n");
    write_text("e.yaml", "problem: spanning-tree\nrepetitions: 1\ncounters: []\nvariants: [prim]\n"
                         "instances: [{command: [sh, g.sh, '{instance}', old], n: 2}]\n");
    succeed("touch old && " RUN);
    assert_true(is_up_to_date());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITHOUT_FIGURES(a_file_that_is_read_counts_whatever_it_is_called),
        WITHOUT_FIGURES(a_file_that_is_written_does_not_count_whatever_it_is_called),
        WITHOUT_FIGURES(a_file_that_is_read_and_written_costs_one_more_run),
        WITHOUT_FIGURES(an_input_that_is_edited_during_the_run_still_counts),
        WITHOUT_FIGURES(a_watched_file_is_never_an_output),
        WITHOUT_FIGURES(a_run_that_was_killed_goes_on),
        WITHOUT_FIGURES(a_folder_without_a_record_goes_on_unless_a_file_is_newer),
        WITHOUT_FIGURES(a_generator_keeps_its_instances_when_it_writes_a_file),
    };
    return cmocka_run_group_tests_name("identity", tests, NULL, NULL);
}
